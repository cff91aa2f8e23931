import type { Any } from "@bufbuild/protobuf/wkt";
import type { Coin, Coins, Context } from "@satchel-chain/core";
import type { Application } from "@satchel-chain/x-application/types";
import type { RelayMiningDifficulty } from "@satchel-chain/x-service/types";
import type { Session } from "@satchel-chain/x-session/types";
import type { Params as SharedParams } from "@satchel-chain/x-shared/types";
import type { ProofFacts } from "./rules/check-proof.js";

/** Checks proofs ahead of the end of their block. It can only save time: what it has not passed is checked there. */
export interface Prechecker {
  /** Told while the node is idle that there are claims, and so that proofs may come. */
  prepare?(): void;
  begin(facts: ProofFacts): void;
  /** Whether `checkProof` has passed these very facts. It never waits, and forgets them. */
  foundValid(facts: ProofFacts): boolean;
}

export interface ProofSettings {
  /** Such as `startProofWorker()`, from `@satchel-chain/x-proof/worker`. */
  readonly prechecker?: Prechecker | undefined;
}

export interface ProofPorts {
  readonly settings: ProofSettings;
  readonly auth: {
    getPubKey(ctx: Context, address: string): Any | undefined;
  };
  readonly bank: {
    spendable(ctx: Context, address: string): readonly Coin[];
    sendToModule(ctx: Context, from: string, module: string, coins: Coins): void;
  };
  readonly shared: {
    getParams(ctx: Context): SharedParams;
    paramsAt(ctx: Context, height: bigint): SharedParams;
  };
  readonly service: {
    computeUnitsAt(ctx: Context, id: string, height: bigint): bigint | undefined;
    difficultyAt(ctx: Context, id: string, height: bigint): RelayMiningDifficulty;
  };
  readonly application: {
    getApplication(ctx: Context, address: string): Application | undefined;
  };
  readonly session: {
    getSession(ctx: Context, request: { applicationAddress: string; serviceId: string; blockHeight: bigint }): Session;
    blockHash(ctx: Context, height: bigint): Uint8Array;
  };
}
