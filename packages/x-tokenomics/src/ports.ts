import type { Coins, Context } from "@satchel-chain/core";
import type { Application, Params as ApplicationParams } from "@satchel-chain/x-application/types";
import type { Claim, Params as ProofParams } from "@satchel-chain/x-proof/types";
import type { RelayMiningDifficulty } from "@satchel-chain/x-service/types";
import type { HistoryEntry } from "@satchel-chain/x-shared/rules";
import type { Service, Params as SharedParams, Supplier, SupplierServiceConfig } from "@satchel-chain/x-shared/types";
import type { Params as SupplierParams } from "@satchel-chain/x-supplier/types";
import type { TokenLogicModule } from "./token-logic/token-logic-module.js";

export interface TokenomicsSettings {
  /** What turns a claim into movements of coins, in order. */
  readonly tokenLogic: readonly TokenLogicModule[];
}

/** What settlement reads of x-staking's `Validator`. Decimals are scaled integers, as in its messages. */
export interface StakedValidator {
  readonly operatorAddress: string;
  /** 3 is bonded. */
  readonly status: number;
  readonly tokens: string;
  readonly delegatorShares: string;
  readonly commission?: { readonly commissionRates?: { readonly rate: string } | undefined } | undefined;
}

export interface TokenomicsPorts {
  readonly settings: TokenomicsSettings;
  readonly bank: {
    balance(ctx: Context, address: string, denom: string): bigint;
    isBlocked(ctx: Context, address: string): boolean;
    mint(ctx: Context, module: string, coins: Coins): void;
    burn(ctx: Context, module: string, coins: Coins): void;
    sendBetweenModules(ctx: Context, from: string, to: string, coins: Coins): void;
    sendFromModule(ctx: Context, module: string, to: string, coins: Coins): void;
  };
  readonly staking: {
    bondedValidatorsByPower(ctx: Context): readonly StakedValidator[];
    validatorDelegations(
      ctx: Context,
      operator: string,
    ): readonly { readonly delegatorAddress: string; readonly shares: string }[];
  };
  readonly shared: {
    getParams(ctx: Context): SharedParams;
    paramsAt(ctx: Context, height: bigint): SharedParams;
    paramsHistoryBack(ctx: Context, height: bigint): Iterable<HistoryEntry<SharedParams>>;
  };
  readonly service: {
    getService(ctx: Context, id: string): Service | undefined;
    computeUnitsAt(ctx: Context, id: string, height: bigint): bigint | undefined;
    difficultyAt(ctx: Context, id: string, height: bigint): RelayMiningDifficulty;
    updateDifficulties(ctx: Context, relaysByService: ReadonlyMap<string, bigint>): void;
  };
  readonly application: {
    getParams(ctx: Context): ApplicationParams;
    getApplication(ctx: Context, address: string): Application | undefined;
    setApplication(ctx: Context, application: Application): void;
  };
  readonly supplier: {
    getParams(ctx: Context): SupplierParams;
    getDehydratedSupplier(ctx: Context, operator: string): Supplier | undefined;
    setDehydratedSupplier(ctx: Context, supplier: Supplier): void;
    activeServiceConfigs(ctx: Context, operator: string, serviceId: string): readonly SupplierServiceConfig[];
  };
  readonly proof: {
    getParams(ctx: Context): ProofParams;
    claimsEndingAt(ctx: Context, height: bigint): readonly Claim[];
    removeClaim(ctx: Context, claim: Claim): void;
    seedBlockHash(ctx: Context, sessionEndHeight: bigint): Uint8Array;
  };
}
