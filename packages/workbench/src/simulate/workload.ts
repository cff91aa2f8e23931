import { amountOf } from "@satchel-chain/core";
import { difficultyMultiplier } from "@satchel-chain/x-service/rules";
import type { Actors } from "../chain/reader.js";
import { sum } from "../format.js";
import { draw } from "./draw.js";

export interface WorkloadOptions {
  /** How long the traffic lasts, in sessions of the present length. 3 by default. */
  readonly sessions?: number | undefined;
  /** What each application sends in such a session. By default, its part of what its service has been settling. */
  readonly relays?: number | undefined;
  /** How far a supplier's load may lie from an even share, from 0 to 1. 0.8 by default. */
  readonly skew?: number | undefined;
  /** The part of the required proofs that is never sent. 0.01 by default. */
  readonly missedProofs?: number | undefined;
  readonly seed?: number | undefined;
}

export interface Demand {
  readonly application: string;
  readonly serviceId: string;
  /** In a session of the present length. */
  readonly relays: bigint;
}

/** It is laid out in blocks, so that a change of the session length leaves the traffic as it is. */
export interface Workload {
  readonly demands: readonly Demand[];
  readonly sessionLength: bigint;
  readonly blocks: bigint;
  readonly skew: number;
  readonly missedProofs: number;
  readonly seed: number;
}

/** For a chain that has settled nothing yet. */
const FALLBACK_RELAYS = 1000n;

function inRange(name: string, value: number, most: number, { least = 0, whole = true } = {}): number {
  if (value >= least && value <= most && (!whole || Number.isInteger(value))) return value;
  throw new RangeError(`${name} must be a ${whole ? "whole " : ""}number from ${least} to ${most}, not ${value}`);
}

/** A service's moving average counts mined relays. They are scaled up, and shared among its applications by stake. */
function observedDemands({ applications, difficulties }: Actors): Demand[] {
  const served = new Map(
    difficulties.map(({ serviceId, numRelaysEma, targetHash }) => {
      const { numerator, denominator } = difficultyMultiplier(targetHash);
      return [serviceId, (numRelaysEma * numerator) / denominator];
    }),
  );
  const payers = applications.map(({ address, stake, serviceConfigs }) => ({
    application: address,
    serviceId: serviceConfigs[0]?.serviceId ?? "",
    stake: amountOf(stake),
  }));
  const staked = new Map<string, bigint>();
  for (const { serviceId, stake } of payers) staked.set(serviceId, (staked.get(serviceId) ?? 0n) + stake);
  return payers.map(({ application, serviceId, stake }) => ({
    application,
    serviceId,
    relays: ((served.get(serviceId) ?? 0n) * stake) / (staked.get(serviceId) || 1n),
  }));
}

export function workloadOf(actors: Actors, sessionLength: bigint, options: WorkloadOptions): Workload {
  const { sessions = 3, relays, skew = 0.8, missedProofs = 0.01, seed = 1 } = options;
  const observed = observedDemands(actors);
  const isIdle = sum(observed.map((demand) => demand.relays)) === 0n;
  const fixed = relays === undefined ? undefined : BigInt(inRange("relays", relays, 1e12, { least: 1 }));
  return {
    demands: observed.map((demand) => ({ ...demand, relays: fixed ?? (isIdle ? FALLBACK_RELAYS : demand.relays) })),
    sessionLength,
    blocks: sessionLength * BigInt(inRange("sessions", sessions, 1000, { least: 1 })),
    skew: inRange("skew", skew, 1, { whole: false }),
    missedProofs: inRange("missed proofs", missedProofs, 1, { whole: false }),
    seed: inRange("seed", seed, 2 ** 32),
  };
}

/** What an application sends in the blocks from `first` to `last`. */
export function relaysIn({ sessionLength, blocks }: Workload, { relays }: Demand, first: bigint, last: bigint): bigint {
  const upTo = (height: bigint): bigint => (relays * (height < blocks ? height : blocks)) / sessionLength;
  return upTo(last) - upTo(first - 1n);
}

export interface Load {
  readonly supplier: string;
  readonly relays: number;
  readonly missesProof: boolean;
}

/** Shares a session's relays among its suppliers, and loses none to rounding. */
export function loadsOf(
  { seed, skew, missedProofs }: Workload,
  session: string,
  suppliers: readonly string[],
  relays: bigint,
): Load[] {
  const weights = suppliers.map(
    (_, seat) => 1n + BigInt(Math.round(1e6 * (1 + skew * (2 * draw(seed, "load", session, seat) - 1)))),
  );
  const total = sum(weights);
  let before = 0n;
  return suppliers.map((supplier, seat) => {
    const from = before;
    before += weights[seat] ?? 0n;
    const share = (relays * before) / total - (relays * from) / total;
    return { supplier, relays: Number(share), missesProof: draw(seed, "proof", session, seat) < missedProofs };
  });
}
