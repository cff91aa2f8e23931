import { privateKeySigner, type Signer } from "@satchel-chain/client";
import { privateKeyFromSecret, sha256, utf8ToBytes } from "@satchel-chain/crypto";
import { type CometKey, createCometKey } from "@satchel-chain/engine";

/** A signer whose key follows from its name. Anyone can work the key out, so never use it on a real network. */
export interface DevAccount extends Signer {
  readonly name: string;
  readonly privateKey: Uint8Array;
}

/** An account, or just its address. */
export type Addressable = string | { readonly address: string };

export const addressOf = (who: Addressable): string => (typeof who === "string" ? who : who.address);

/** The accounts that every devnet funds in its genesis. */
export const FUNDED_NAMES = ["alice", "bob", "carol", "dave", "erin", "faucet", "validator"] as const;
export type FundedName = (typeof FUNDED_NAMES)[number];

export function devAccount(name: string, prefix = "pokt"): DevAccount {
  const privateKey = privateKeyFromSecret(`satchel devnet account ${name}`);
  return { ...privateKeySigner(privateKey, { prefix }), name, privateKey };
}

/** The first validator's name is "validator", and the others are "validator-2" and so on. */
export const validatorName = (index: number): string => (index === 0 ? "validator" : `validator-${index + 1}`);

export const devValidatorKey = (index = 0): CometKey =>
  createCometKey(sha256(utf8ToBytes(`satchel devnet ${validatorName(index)}`)));
