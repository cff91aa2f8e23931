import type { DescMessage, MessageInitShape } from "@bufbuild/protobuf";
import type { Params, SettlementOpReason } from "../gen/index.js";
import type { RevenueShare } from "../rules/split-revenue.js";

/** All that token logic knows of a claim that is to be paid. */
export interface PayableClaim {
  /** What the claim is worth within the session's budget, in upokt. Above zero. */
  readonly settled: bigint;
  readonly params: Params;
  readonly sessionId: string;
  readonly sessionEndHeight: bigint;
  readonly service: { readonly id: string; readonly ownerAddress: string };
  /** `stake` is what the claims before this one have left. */
  readonly application: { readonly address: string; readonly stake: bigint };
  readonly supplier: {
    readonly operatorAddress: string;
    readonly ownerAddress: string;
    /** Empty if the supplier no longer offers the service. */
    readonly revenueShares: readonly RevenueShare[];
  };
}

/** Where token logic writes what must happen. An amount of zero is ignored, and a negative one throws. */
export interface Ledger {
  mint(reason: SettlementOpReason, module: string, amount: bigint): void;
  burn(reason: SettlementOpReason, module: string, amount: bigint): void;
  move(reason: SettlementOpReason, fromModule: string, toModule: string, amount: bigint): void;
  pay(reason: SettlementOpReason, fromModule: string, address: string, amount: bigint): void;
  /** Adds to a pool that the tokenomics account shares among validators and delegators, once for the whole block. */
  rewardValidators(reason: SettlementOpReason, amount: bigint): void;
  /** Lowers the application's stake, or throws if it is too small. The coins must be moved or burned as well. */
  chargeApplication(amount: bigint): void;
  emit<Schema extends DescMessage>(schema: Schema, event: MessageInitShape<Schema>): void;
}

/** One rule for turning a claim into movements of coins. It must be deterministic. If it throws, the claim is discarded. */
export interface TokenLogicModule {
  readonly name: string;
  /** The names of modules that a chain must run with this one. */
  readonly requires?: readonly string[];
  process(claim: PayableClaim, ledger: Ledger): void;
}
