export type StoreErrorCode =
  | "in-use"
  | "unknown-format"
  | "damaged"
  | "closed"
  | "misuse"
  | "version-pruned"
  | "version-future"
  | "no-proof"
  | "bad-chunk"
  | "bad-snapshot";

/** Tell failures apart by `code`; the message is for people. */
export class StoreError extends Error {
  override readonly name: string = "StoreError";
  readonly code: StoreErrorCode;

  constructor(code: StoreErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}
