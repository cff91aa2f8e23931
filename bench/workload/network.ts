import { encode } from "@satchel-chain/core";
import { QueryGetSessionRequestSchema } from "@satchel-chain/x-session/types";
import type { Seed } from "./accounts.js";
import { COMPUTE_UNITS, makeActors, openService, type Service, stakeSupplier } from "./actors.js";
import {
  blockAt,
  blockHash,
  type Content,
  genesisOf,
  partOf,
  type QueryStep,
  type Step,
  type Workload,
} from "./chain.js";
import { claim, PROVED_RELAYS, prove, SEATS, SESSION_BLOCKS, serveSession } from "./claims.js";

const UPOKT_PER_UNIT = 42n;
const REST_MS = 1000;
const EMPTY: Content = { label: "empty" };

/** Claims are made 2 to 5 blocks after a session's end, proofs 5 to 9 after it, and the 10th block settles. */
export const paramsOf = (seed: Seed) => ({
  shared: {
    numBlocksPerSession: SESSION_BLOCKS,
    gracePeriodEndOffsetBlocks: 1,
    claimWindowOpenOffsetBlocks: 1,
    claimWindowCloseOffsetBlocks: 4,
    proofWindowOpenOffsetBlocks: 0,
    proofWindowCloseOffsetBlocks: 4,
    computeUnitsToTokensMultiplier: UPOKT_PER_UNIT * 1_000_000n,
    computeUnitCostGranularity: 1_000_000,
  },
  session: { numSuppliersPerSession: SEATS },
  proof: {
    proofRequestProbability: 0,
    proofRequirementThreshold: { denom: "upokt", amount: `${BigInt(PROVED_RELAYS) * COMPUTE_UNITS * UPOKT_PER_UNIT}` },
  },
  tokenomics: { daoRewardAddress: seed.address("dao"), globalInflationPerClaim: 0.000001, mintRatio: 0.975 },
});

export function sessionQuery({ id: serviceId, application }: Service, height: number): QueryStep {
  const request = { serviceId, applicationAddress: application.address, blockHeight: BigInt(height) };
  const query = { path: "/pocket.session.Query/GetSession", data: encode(QueryGetSessionRequestSchema, request) };
  return { label: "session queries", query };
}

type HashAt = (height: number) => Uint8Array;

/** The ten blocks that follow the session which ends at `end`. */
function* settleSession(seed: Seed, services: readonly Service[], end: number, hashAt: HashAt): Generator<Content> {
  const start = end - SESSION_BLOCKS + 1;
  const served = services.flatMap((service) => serveSession(seed, service, start, hashAt(start)));
  const proved = served.filter(({ needsProof }) => needsProof);
  yield EMPTY;
  for (const part of [0, 1, 2]) yield { label: "claims", txs: partOf(served, part, 3).map(claim) };
  yield EMPTY;
  for (const part of [0, 1]) {
    yield { label: "proofs", txs: partOf(proved, part, 2).map((work) => prove(work, hashAt(end + 5))) };
  }
  yield* [EMPTY, EMPTY];
  yield { label: "settlement", expect: { "pocket.tokenomics.EventClaimSettled": served.length } };
}

export interface NetworkOptions {
  readonly scale: number;
  readonly sessions: number;
  /** How many of the services are used in each session, in rotation. All, by default. */
  readonly busyServices?: number;
  readonly validators?: number;
  /** For blocks that a real engine makes, and so gives their hashes. It is asked only for earlier blocks. */
  readonly hashAt?: HashAt;
}

/**
 * Suppliers stake, and then every seat of every session is claimed, proved if need be, and paid.
 * A scale of 1 is mainnet's: 4,200 suppliers, 60 services, and 3,000 claims a session.
 */
export function networkWorkload(seed: Seed, options: NetworkOptions): Workload {
  const { scale, sessions, validators, hashAt = (at) => blockHash(seed, at) } = options;
  const { accounts, services, suppliers } = makeActors(seed, scale);
  const genesis = genesisOf(accounts, paramsOf(seed), validators);
  const { busyServices = services.length } = options;
  let height = 0;
  const next = (content: Content): Step => blockAt(seed, genesis, ++height, content);

  function* steps(): Generator<Step> {
    yield next({ label: "setup" });
    yield next({ label: "setup", txs: services.flatMap(openService) });
    for (const part of [0, 1, 2, 3]) {
      yield next({ label: "staking", txs: partOf(suppliers, part, 4).map((each) => stakeSupplier(seed, each)) });
    }
    while (height < 2 * SESSION_BLOCKS) yield next(height === SESSION_BLOCKS ? { label: "activation" } : EMPTY);
    for (let session = 0; session < sessions; session++) {
      for (const service of services) yield sessionQuery(service, height);
      const first = (session * busyServices) % services.length;
      const busy = [...services, ...services].slice(first, first + busyServices);
      for (const content of settleSession(seed, busy, height, hashAt)) yield next(content);
    }
    for (const [index, service] of services.entries()) {
      yield { ...sessionQuery(service, height), label: "session queries after a rest", restMs: index ? 0 : REST_MS };
    }
  }
  return { genesis, steps: steps() };
}
