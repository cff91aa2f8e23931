import { type Client, isQueryError } from "@satchel-chain/client";
import { amountOf } from "@satchel-chain/core";
import { Service as Node } from "@satchel-chain/core/types/cosmos.base.node.v1beta1";
import { Query as Bank } from "@satchel-chain/x-bank/types";
import { type Claim, type Params as ProofParams, Query as Proofs } from "@satchel-chain/x-proof/types";
import { UPOKT } from "@satchel-chain/x-shared/rules";
import type { Params } from "@satchel-chain/x-shared/types";
import { present, sharedParamsAt } from "../chain/terms.js";

export interface BlockView {
  readonly height: bigint;
  sharedParamsAt(height: bigint): Promise<Params>;
  proofParams(): Promise<ProofParams>;
  blockHash(height: bigint): Promise<Uint8Array>;
  /** By session id. */
  claimsOf(supplier: string): Promise<Map<string, Claim>>;
  /** As it stood at an earlier height, if the node still has that. */
  pastClaim(sessionId: string, supplier: string, height: bigint): Promise<Claim | undefined>;
  balanceOf(supplier: string): Promise<bigint>;
  minimumGasPrices(): Promise<string | undefined>;
}

function askOnce<K, V>(ask: (key: K) => Promise<V>): (key: K) => Promise<V> {
  const answers = new Map<K, Promise<V>>();
  return (key) => {
    const answer = answers.get(key) ?? ask(key);
    answers.set(key, answer);
    return answer;
  };
}

/** What one round reads from the chain. Each question is asked once, and no answer outlives the round. */
export function viewAt(client: Client, height: bigint): BlockView {
  return {
    height,
    sharedParamsAt: askOnce((at) => sharedParamsAt(client, at)),
    proofParams: askOnce<void, ProofParams>(async () =>
      present((await client.query(Proofs).params()).params, "the proof parameters"),
    ),
    minimumGasPrices: askOnce<void, string | undefined>(() =>
      client
        .query(Node)
        .config()
        .then(
          ({ minimumGasPrice }) => minimumGasPrice || undefined,
          (error) => (isQueryError(error) ? undefined : Promise.reject(error)),
        ),
    ),
    pastClaim: (sessionId, supplierOperatorAddress, at) =>
      client
        .query(Proofs)
        .claim({ sessionId, supplierOperatorAddress }, { height: at })
        .then(
          ({ claim }) => claim,
          () => undefined,
        ),
    blockHash: askOnce(async (at) => (await client.block(at)).hash),
    claimsOf: askOnce(async (value) => {
      const filter = { case: "supplierOperatorAddress", value } as const;
      const claims = await client.all(Proofs.method.allClaims, { filter }, (page) => page.claims);
      return new Map(claims.map((claim) => [claim.sessionHeader?.sessionId ?? "", claim]));
    }),
    balanceOf: askOnce(async (address) =>
      amountOf((await client.query(Bank).balance({ address, denom: UPOKT })).balance),
    ),
  };
}
