export const METRICS = {
  suppliers: { label: "Suppliers", group: "Pay", unit: "upokt" },
  validators: { label: "Validators and delegators", group: "Pay", unit: "upokt" },
  dao: { label: "DAO", group: "Pay", unit: "upokt" },
  serviceOwners: { label: "Service owners", group: "Pay", unit: "upokt" },
  applications: { label: "Applications", group: "Pay", unit: "upokt" },
  burned: { label: "Burned, with penalties", group: "Supply", unit: "upokt" },
  minted: { label: "Minted", group: "Supply", unit: "upokt" },
  netSupply: { label: "Net supply", group: "Supply", unit: "upokt" },
  relays: { label: "Relays served", group: "Claims", unit: "relays" },
  claimed: { label: "Claimed", group: "Claims", unit: "upokt" },
  overserviced: { label: "Lost to overservicing", group: "Claims", unit: "upokt" },
  claims: { label: "Claims", group: "Claims", unit: "claims" },
  overservicedClaims: { label: "Overserviced", group: "Claims", unit: "claims" },
  discardedClaims: { label: "Discarded", group: "Claims", unit: "claims" },
  proofsRequired: { label: "Proofs required", group: "Proofs", unit: "proofs" },
  expiredClaims: { label: "Expired for want of one", group: "Proofs", unit: "claims" },
  proofFees: { label: "Fees", group: "Proofs", unit: "upokt" },
  penalties: { label: "Penalties", group: "Proofs", unit: "upokt" },
  applicationsBelowMinimum: { label: "Applications", group: "Below the minimum stake", unit: "actors" },
  suppliersBelowMinimum: { label: "Suppliers", group: "Below the minimum stake", unit: "actors" },
  gatewaysBelowMinimum: { label: "Gateways", group: "Below the minimum stake", unit: "actors" },
  stakingRewards: { label: "To validators and delegators", group: "Minted by blocks", unit: "upokt" },
  communityPool: { label: "To the community pool", group: "Minted by blocks", unit: "upokt" },
} as const;

export type Metric = keyof typeof METRICS;

export const METRIC_NAMES: readonly Metric[] = Object.keys(METRICS) as Metric[];

export interface Understaked {
  role: "application" | "supplier" | "gateway";
  address: string;
  stake: string;
  minimum: string;
}

export interface Outcome {
  totals: Record<Metric, string>;
  /** At the end of the run. An application that was unbonded has the stake with which it left. */
  belowMinimum: Understaked[];
}

export interface Run extends Outcome {
  /** "without", "with", or the swept parameter's value. */
  label: string;
}

/** Amounts are text, as they may pass 2^53. */
export interface Simulation {
  chainId: string;
  height: string;
  workload: {
    blocks: string;
    services: number;
    applications: number;
    suppliers: number;
    skew: number;
    missedProofs: number;
    seed: number;
  };
  /** What the files change, by full name. */
  changes: { param: string; from: string; to: string }[];
  /** The swept parameter and its value without the change. */
  sweep?: { param: string; from: string };
  notes: string[];
  baseline: Run;
  /** One, or one for each value of a sweep. */
  runs: Run[];
}
