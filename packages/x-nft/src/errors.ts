import { defineErrors, type RegisteredError } from "@satchel-chain/core";

const error = defineErrors("nft");

export const classExists: RegisteredError = error(3, "the class exists already");
export const unknownClass: RegisteredError = error(4, "no such class");
export const tokenExists: RegisteredError = error(5, "the token exists already");
export const unknownToken: RegisteredError = error(6, "no such token");
export const emptyClassId: RegisteredError = error(7, "the class id is empty");
export const emptyTokenId: RegisteredError = error(8, "the token id is empty");
