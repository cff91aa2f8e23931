import {
  type Context,
  defineState,
  type KeyCodec,
  keys,
  type State,
  type StateMap,
  type StateSet,
} from "@satchel-chain/core";
import { type Claim, ClaimSchema, type Proof, ProofSchema } from "./gen/index.js";

export type ClaimKey = readonly [sessionId: string, supplier: string];

const pair = keys.tuple<[string, string]>(keys.slashed, keys.string);

/** Two texts. As a prefix, the first may be cut short: pocketd's lists match the beginning of an id or an address. */
const textPair: KeyCodec<readonly [string, string]> = {
  encode: (key, addresses) => pair.encode(key, addresses).slice(0, key.length < 2 ? -1 : undefined),
  decode: pair.decode,
};

export const state: State = defineState("proof");

export const claims: StateMap<ClaimKey, Claim> = state.map(1, textPair, ClaimSchema);

export const claimsBySupplier: StateSet<readonly [supplier: string, sessionId: string]> = state.set(2, textPair);

/**
 * A claim names its own end height. When it is replaced by one that names another, pocketd lists it under both,
 * and the first entry stays. So this is kept by hand, and an entry may lead to no claim.
 */
export const claimsByEndHeight: StateSet<readonly [height: bigint, ...ClaimKey]> = state.set(
  3,
  keys.tuple<[bigint, string, string]>(keys.uint64, keys.slashed, keys.string),
);

/** A proof lives from its transaction to the end of that block, so it needs no index. */
export const proofs: StateMap<ClaimKey, Proof> = state.map(4, textPair, ProofSchema);

export const keyOf = ({ sessionHeader, supplierOperatorAddress }: Claim | Proof): ClaimKey => [
  sessionHeader?.sessionId ?? "",
  supplierOperatorAddress,
];

const endHeightOf = (claim: Claim): bigint => BigInt.asUintN(64, claim.sessionHeader?.sessionEndBlockHeight ?? 0n);

export function setClaim(ctx: Context, claim: Claim): void {
  const [sessionId, supplier] = keyOf(claim);
  claims.set(ctx, [sessionId, supplier], claim);
  claimsBySupplier.add(ctx, [supplier, sessionId]);
  claimsByEndHeight.add(ctx, [endHeightOf(claim), sessionId, supplier]);
}

export function removeClaim(ctx: Context, claim: Claim): void {
  const [sessionId, supplier] = keyOf(claim);
  claims.delete(ctx, [sessionId, supplier]);
  claimsBySupplier.delete(ctx, [supplier, sessionId]);
  claimsByEndHeight.delete(ctx, [endHeightOf(claim), sessionId, supplier]);
}
