import { type Any, AnySchema } from "@bufbuild/protobuf/wkt";
import { dec } from "@satchel-chain/core";
import type { Document } from "@satchel-chain/user-files";
import { text } from "@satchel-chain/user-files/schema";
import { type ZodType, z } from "zod";
import { readMessage } from "../common/message-files.js";
import { operatorOf, type Sending } from "../common/sending.js";
import { decimal, someText } from "./file-fields.js";

type Rate = "commission-rate" | "commission-max-rate" | "commission-max-change-rate";
type Detail = "identity" | "website" | "security" | "details";
type ValidatorFile = Record<"moniker" | Rate, string> & { [Name in Detail]?: string | undefined };

interface NewValidator {
  readonly validatorAddress: string;
  readonly pubkey: Any;
  readonly description: Record<"moniker" | "identity" | "website" | "securityContact" | "details", string>;
  readonly commission: Record<"rate" | "maxRate" | "maxChangeRate", string>;
}

const rate = decimal.transform(dec.toField);

/** What a `validator.json` holds apart from the stake. */
export const validatorFields: Record<"moniker" | Rate, ZodType<string>> &
  Record<Detail, z.ZodOptional<ZodType<string>>> & { pubkey: ZodType } = {
  pubkey: z.looseObject({}),
  moniker: someText,
  identity: text().optional(),
  website: text().optional(),
  security: text().optional(),
  details: text().optional(),
  "commission-rate": rate,
  "commission-max-rate": rate,
  "commission-max-change-rate": rate,
};

export async function newValidator(sending: Sending, document: Document, file: ValidatorFile): Promise<NewValidator> {
  const { moniker, identity = "", website = "", security = "", details = "" } = file;
  return {
    validatorAddress: operatorOf(sending, await sending.sender()),
    pubkey: readMessage(document, AnySchema, sending.chain.registry, ["pubkey"]),
    description: { moniker, identity, website, securityContact: security, details },
    commission: {
      rate: file["commission-rate"],
      maxRate: file["commission-max-rate"],
      maxChangeRate: file["commission-max-change-rate"],
    },
  };
}
