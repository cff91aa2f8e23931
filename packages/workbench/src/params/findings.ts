export type FindingKind =
  | "refused"
  | "left-out"
  | "stale"
  | "pending-overwritten"
  | "claims-in-flight"
  | "no-grant"
  | "grant-expired"
  | "grant-expiring"
  | "grantees"
  | "waits"
  | "unchecked";

export interface Remark {
  /** After an error the chain would refuse the file. */
  severity: "error" | "warning" | "note";
  kind: FindingKind;
  /** The full name of the parameter concerned, if there is just one. */
  param?: string;
  message: string;
}

export interface Finding extends Remark {
  file: string;
}

export interface Change {
  file: string;
  module: string;
  name: string;
  /** What would hold without this message, so a pending value if there is one. */
  from: string;
  to: string;
  unit?: string;
  /** If the next block includes the transaction. */
  effectiveHeight: string;
  /** When it takes effect and on what, in words. */
  effect: string;
}
