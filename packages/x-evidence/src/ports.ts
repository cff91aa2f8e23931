import type { Context } from "@satchel-chain/core";
import type { Validator } from "@satchel-chain/x-staking/types";
import type { Equivocation } from "./gen/index.js";

export interface EvidenceOptions {
  /** Judges evidence that comes in a transaction, and acts on it. It throws to refuse. Without it, all is refused. */
  readonly handleSubmitted?: (ctx: Context, evidence: Equivocation) => void;
}

export interface EvidencePorts {
  readonly settings: EvidenceOptions;
  readonly staking: {
    validatorByConsensusAddress(ctx: Context, address: string): Validator | undefined;
  };
  readonly slashing: {
    punishDoubleSign(ctx: Context, validator: Validator, fault: { height: bigint; power: bigint }): boolean;
  };
}
