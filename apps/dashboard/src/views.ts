// What the server tells the page. Heights are numbers, times are ISO 8601, and amounts are upokt in decimal digits.

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

export interface Head {
  chainId: string;
  height: number;
  hash: string;
  time: string;
  catchingUp: boolean;
  /** Changes whenever the chain's past does. */
  history: string;
  /** The node's host, without a path or a password. */
  node: string;
  /** Only on a localnet. */
  localnet?: { names: Record<string, string>; services: string[] };
}

/** The first and the last block. */
export type Span = [number, number];

export interface SessionView {
  number: number;
  blocks: Span;
  claimWindow: Span;
  proofWindow: Span;
  settlement: number;
}

export interface Timeline {
  height: number;
  sessions: SessionView[];
}

export interface SupplyPoint {
  height: number;
  amount: string;
}

export type ActorKind = "suppliers" | "applications" | "gateways" | "validators" | "services";

export interface Actor {
  /** An address, or a service's id. */
  id: string;
  /** A moniker, or a service's name. */
  name?: string;
  stake?: string;
  status?: "active" | "unstaking" | "inactive" | "jailed";
  services?: string[];
  endpoints?: string[];
  /** Only the first few are listed. */
  endpointCount?: number;
  gateways?: string[];
  owner?: string;
  computeUnitsPerRelay?: string;
  commission?: number;
}

export interface ActorTotals {
  count: number;
  stake: string;
  /** There are more than the dashboard reads. */
  isCut: boolean;
}

export interface Paged<Row> {
  rows: Row[];
  total: number;
  /** From 1. */
  page: number;
  pages: number;
}

export type Totals = Record<ActorKind, ActorTotals>;

export type ClaimStage = "claimed" | "proved" | "invalid" | "settled" | "expired" | "discarded";

export interface ClaimKey {
  sessionEnd: number;
  service: string;
  application: string;
  supplier: string;
}

export interface ClaimRow extends ClaimKey {
  stage: ClaimStage;
  /** The block that settles it. */
  settlement: number;
  relays?: string;
  claimed?: string;
  settled?: string;
}

export interface OpenClaims extends Paged<ClaimRow> {
  height: number;
}

export type Source = "stakes" | "inflation" | "reserve";
export type Role = "suppliers" | "owners" | "validators" | "delegators" | "dao" | "applications";
export type Destination = Role | "burned" | "held";

export interface SettlementSummary {
  height: number;
  time: string;
  counts: Record<"settled" | "expired" | "discarded", number>;
  relays: string;
  claimed: string;
  settled: string;
  slashed: string;
  supplyChange: string;
  /** The two add up to the same. */
  from: Record<Source, string>;
  to: Record<Destination, string>;
}

export interface Payment {
  address: string;
  role: Role;
  amount: string;
}

export interface SettlementDetail extends SettlementSummary {
  claims: Paged<ClaimRow>;
  /** The largest ones. */
  payments: Payment[];
  paymentCount: number;
}

export interface Settlements {
  rows: SettlementSummary[];
  /** The search through past sessions goes on: ask again. */
  isPartial: boolean;
}

export interface BlockRow {
  height: number;
  hash: string;
  time: string;
  txCount: number;
}

export interface TxRow {
  hash: string;
  height: number;
  code: number;
  /** The type of each kind of message in it. */
  types: string[];
  messageCount: number;
  signer?: string;
  memo: string;
}

export interface EventView {
  type: string;
  attributes: [string, string][];
}

export interface Events {
  rows: EventView[];
  total: number;
}

export interface BlockDetail extends BlockRow {
  proposer: string;
  appHash: string;
  txs: Paged<TxRow>;
  events: Events;
  hasSettlement: boolean;
}

export interface TxDetail extends TxRow {
  codespace: string;
  log: string;
  gasUsed: string;
  gasWanted: string;
  fee: string;
  messages: { type: string; fields: Json }[];
  events: Events;
}

/** An account or a service. */
export interface Profile {
  balances: string[];
  records: { title: string; fields: Json; card?: string }[];
}

export interface Found {
  /** Earlier blocks are still being read: ask again. */
  isPartial: boolean;
  /** What the text names exactly. */
  exact?: { kind: "blocks" | "txs" | "accounts" | "services"; id: string };
  services: Actor[];
  txs: TxRow[];
}

/** What names a relay's claim. */
export interface Relay {
  service: string;
  /** A block of its session. */
  sent: number;
  supplier?: string | undefined;
  application?: string | undefined;
}

export interface RelayOutcome {
  status: number;
  isError: boolean;
  text: string;
  /** Nothing if no supplier served it. */
  relay?: Relay | undefined;
}

/** What has become of a relay. It has several claims only where it is not known who served it. */
export interface Journey {
  height: number;
  session: SessionView;
  claims: ClaimRow[];
}

export interface Mined {
  height: number;
  hasClaims: boolean;
  /** The settlement had come already, so nothing was mined. */
  wasPast: boolean;
}

export interface ParamView {
  name: string;
  value: string;
  unit?: string;
  description: string;
  derived: boolean;
  pending?: { value: string; height: string };
}

export interface ParamModules {
  modules: { name: string; params: ParamView[] }[];
}

export interface Preview {
  accepted: boolean;
  changes: { module: string; name: string; from: string; to: string; effect: string }[];
  findings: { severity: "error" | "warning" | "note"; message: string }[];
  /** The transaction file, for `tx authz exec`. */
  file: string;
}

export interface Explanation {
  outcome: "settled" | "expired" | "discarded" | "pending";
  sessionNumber?: string;
  sessionStartHeight: string;
  settlementHeight: string;
  summary: string;
  steps: { title: string; text: string; upokt?: string }[];
  payments: { role: string; address?: string; from: string; upokt: string; share?: string }[];
  advice: string[];
}
