import { amountIn, type Coins, type Init, make } from "@satchel-chain/core";
import { testAccount, testModule } from "@satchel-chain/testkit";
import { ParamsSchema as ApplicationParamsSchema, ApplicationSchema } from "@satchel-chain/x-application/types";
import { type Claim, ClaimSchema, ParamsSchema as ProofParamsSchema } from "@satchel-chain/x-proof/types";
import { RelayMiningDifficultySchema } from "@satchel-chain/x-service/types";
import { type HistoryEntry, upokt } from "@satchel-chain/x-shared/rules";
import {
  ServiceSchema,
  type Params as SharedParams,
  ParamsSchema as SharedParamsSchema,
  SupplierSchema,
  SupplierServiceConfigSchema,
} from "@satchel-chain/x-shared/types";
import { ParamsSchema as SupplierParamsSchema } from "@satchel-chain/x-supplier/types";
import { type Params, type TokenLogicModule, tokenomicsModule, tokenomicsParams } from "../src/index.js";

const addressOf = (name: string) => testAccount(name).address;
export const [APP, OWNER, SOURCE, VALIDATOR] = [
  addressOf("app"),
  addressOf("owner"),
  addressOf("source"),
  addressOf("validator"),
];
export const [ANN, BOB, CAT] = [addressOf("ann"), addressOf("bob"), addressOf("cat")];
export const DAO = tokenomicsParams.defaults.daoRewardAddress;

/** The first session settles in block 20, and a relay is worth 1upokt. */
export const SHARED = make(SharedParamsSchema, {
  numBlocksPerSession: 10n,
  claimWindowOpenOffsetBlocks: 1n,
  claimWindowCloseOffsetBlocks: 4n,
  proofWindowCloseOffsetBlocks: 4n,
  applicationUnbondingPeriodSessions: 2n,
  computeUnitsToTokensMultiplier: 1n,
  computeUnitCostGranularity: 1n,
});

export function claimOf(supplier: string, relays: bigint, header = {}, computeUnits = relays): Claim {
  const root = new DataView(new ArrayBuffer(48));
  root.setBigUint64(32, computeUnits);
  root.setBigUint64(40, relays);
  return make(ClaimSchema, {
    supplierOperatorAddress: supplier,
    rootHash: new Uint8Array(root.buffer),
    sessionHeader: {
      applicationAddress: APP,
      serviceId: "anvil",
      sessionId: "abcd",
      sessionStartBlockHeight: 1n,
      sessionEndBlockHeight: 10n,
      ...header,
    },
  });
}

export interface Scenario {
  readonly claims: readonly Claim[];
  readonly params?: Omit<Init<Params>, "$typeName">;
  readonly stake?: bigint;
  readonly spendLimit?: { amount: string; denom: string };
  /** Claims worth this much need a proof. None is sampled. */
  readonly threshold?: bigint;
  /** By supplier, in place of 100% to itself. An empty list means that it has left the service. */
  readonly shares?: Record<string, [address: string, percentage: bigint][]>;
  /** Newest first. The first is live. */
  readonly history?: readonly HistoryEntry<SharedParams>[];
  readonly blocked?: string;
  readonly spare?: bigint;
  readonly tokenLogic?: readonly TokenLogicModule[];
}

/** Balances by module name or address. */
function fakeBank(initial: Record<string, bigint>, blocked: string | undefined) {
  const balances = { ...initial };
  const add = (holder: string, coins: Coins, sign = 1n) => {
    const balance = (balances[holder] ?? 0n) + sign * amountIn(coins, "upokt");
    if (balance < 0n) throw new Error(`${holder} is overdrawn`);
    balances[holder] = balance;
  };
  const send = (_ctx: unknown, from: string, to: string, coins: Coins) => {
    add(from, coins, -1n);
    add(to, coins);
  };
  const bank = {
    balance: () => balances.tokenomics ?? 0n,
    isBlocked: (_ctx: unknown, address: string) => address === blocked,
    mint: (_ctx: unknown, module: string, coins: Coins) => add(module, coins),
    burn: (_ctx: unknown, module: string, coins: Coins) => add(module, coins, -1n),
    sendBetweenModules: send,
    sendFromModule: send,
  };
  return { balances, bank };
}

/** One application, three suppliers with 1000upokt each, and one validator. Both minimum stakes are 500, and the penalty 400. */
export function world(scenario: Scenario) {
  const { stake = 1_000_000n, threshold = 1n << 100n, history = [{ effectiveHeight: 1n, params: SHARED }] } = scenario;
  const { balances, bank } = fakeBank(
    { application: stake, supplier: 3000n, tokenomics: scenario.spare ?? 0n },
    scenario.blocked,
  );
  const state = {
    balances,
    claims: [...scenario.claims],
    application: make(ApplicationSchema, {
      address: APP,
      stake: upokt(stake),
      perSessionSpendLimit: scenario.spendLimit,
    }),
    suppliers: new Map(
      [ANN, BOB, CAT].map((operatorAddress) => [
        operatorAddress,
        make(SupplierSchema, { operatorAddress, ownerAddress: OWNER, stake: upokt(1000n) }),
      ]),
    ),
    relays: new Map<string, bigint>(),
  };
  const paramsAt = (_ctx: unknown, height: bigint) =>
    history.find((entry) => entry.effectiveHeight <= height)?.params ?? SHARED;
  const chain = testModule(tokenomicsModule({ tokenLogic: scenario.tokenLogic }), {
    ports: {
      bank,
      staking: {
        bondedValidatorsByPower: ({ chain: { addresses } }) => [
          {
            operatorAddress: addresses.validator.fromBytes(addresses.account.toBytes(VALIDATOR)),
            status: 3,
            tokens: "100",
            delegatorShares: "0",
          },
        ],
        validatorDelegations: () => [],
      },
      shared: {
        getParams: (ctx) => paramsAt(ctx, ctx.height),
        paramsAt,
        paramsHistoryBack: (_ctx, height) => history.filter((entry) => entry.effectiveHeight <= height),
      },
      service: {
        getService: (_ctx, id) => (id === "anvil" ? make(ServiceSchema, { id, ownerAddress: SOURCE }) : undefined),
        computeUnitsAt: () => 1n,
        difficultyAt: () => make(RelayMiningDifficultySchema, { targetHash: new Uint8Array(32).fill(0xff) }),
        updateDifficulties: (_ctx, relays) => Object.assign(state, { relays }),
      },
      application: {
        getParams: () => make(ApplicationParamsSchema, { minStake: upokt(500n) }),
        getApplication: (_ctx, address) => (address === APP ? state.application : undefined),
        setApplication: (_ctx, application) => Object.assign(state, { application }),
      },
      supplier: {
        getParams: () => make(SupplierParamsSchema, { minStake: upokt(500n) }),
        getDehydratedSupplier: (_ctx, operator) => state.suppliers.get(operator),
        setDehydratedSupplier: (_ctx, supplier) => state.suppliers.set(supplier.operatorAddress, supplier),
        activeServiceConfigs(_ctx, operator, serviceId) {
          const shares = scenario.shares?.[operator] ?? [[operator, 100n]];
          const revShare = shares.map(([address, revSharePercentage]) => ({ address, revSharePercentage }));
          return shares.length > 0 ? [make(SupplierServiceConfigSchema, { serviceId, revShare })] : [];
        },
      },
      proof: {
        getParams: () =>
          make(ProofParamsSchema, { proofRequirementThreshold: upokt(threshold), proofMissingPenalty: upokt(400n) }),
        claimsEndingAt: (_ctx, height) =>
          state.claims.filter((claim) => claim.sessionHeader?.sessionEndBlockHeight === height),
        removeClaim: (_ctx, claim) => Object.assign(state, { claims: state.claims.filter((other) => other !== claim) }),
        seedBlockHash: () => new Uint8Array(32),
      },
    },
  });
  tokenomicsParams.set(chain.ctx, { ...tokenomicsParams.defaults, ...scenario.params } as Params);
  return { chain, state };
}

/** Runs until the first session has settled. */
export function settled(scenario: Scenario) {
  const { chain, state } = world(scenario);
  const { events } = chain.advanceTo(21n);
  const names = events.map(({ type }) => type.replace(/.*\.Event/, "")).filter((name) => name !== "SettlementBatch");
  return { ...state, events, names };
}
