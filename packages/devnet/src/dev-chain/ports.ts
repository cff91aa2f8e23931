import type { Module } from "@satchel-chain/core";
import type { AuthKeeper } from "@satchel-chain/x-auth";
import type { BankKeeper } from "@satchel-chain/x-bank";
import type { ProofKeeper } from "@satchel-chain/x-proof";

/** The controls reach into whichever modules the chain has. */
export interface DevPorts {
  readonly host: {
    modules(): readonly Module[];
    /** Throws if the chain has no such module. */
    keeper<Name extends keyof Keepers>(name: Name): Keepers[Name];
    keeperIfAny(name: string): unknown;
  };
}

interface Keepers {
  auth: AuthKeeper;
  bank: BankKeeper;
  proof: ProofKeeper;
}

/** The dev module's name, and that of the account through which it mints and burns. */
export const DEV = "dev";
