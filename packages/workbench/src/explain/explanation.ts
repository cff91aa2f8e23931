export type Role = "supplier" | "service owner" | "validators" | "application" | "DAO" | "other";

export interface Payment {
  role: Role;
  /** Absent for validators, whose portions are pooled over the block's claims. */
  address?: string;
  from: "burn and mint" | "inflation" | "reimbursement" | "other";
  upokt: string;
  /** Such as "70% of 4,200 upokt". Absent if the node has pruned the parameters. */
  share?: string;
}

export interface ExplanationStep {
  title: string;
  text: string;
  /** The amount that this step arrives at, if it has one. */
  upokt?: string;
}

/** Its texts may quote the chain, so escape them where they are shown. */
export interface ClaimExplanation {
  outcome: "settled" | "expired" | "discarded" | "pending";
  supplier: string;
  application: string;
  serviceId: string;
  /** Absent if no event names it and the node no longer knows the session. */
  sessionId?: string;
  sessionNumber?: string;
  sessionStartHeight: string;
  sessionEndHeight: string;
  settlementHeight: string;
  summary: string;
  steps: ExplanationStep[];
  payments: Payment[];
  /** What to do. Empty when all went well. */
  advice: string[];
}

export type Story = Pick<ClaimExplanation, "outcome" | "summary" | "steps" | "payments" | "advice">;

/** How events name a claim. */
export interface ClaimName {
  readonly supplierOperatorAddress: string;
  readonly applicationAddress: string;
  readonly serviceId: string;
  readonly sessionEndBlockHeight: bigint;
}

export const isSameClaim = (a: ClaimName, b: ClaimName): boolean =>
  a.supplierOperatorAddress === b.supplierOperatorAddress && isSameSession(a, b);

export const isSameSession = (a: ClaimName, b: ClaimName): boolean =>
  a.applicationAddress === b.applicationAddress &&
  a.serviceId === b.serviceId &&
  a.sessionEndBlockHeight === b.sessionEndBlockHeight;
