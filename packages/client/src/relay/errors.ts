export interface RelayFailure {
  readonly supplier: string;
  readonly url: string;
  readonly error: unknown;
}

export type RelayErrorCode =
  /** No application of this key has a session for the service. */
  | "no-session"
  /** The session has no endpoint of the kind asked for. */
  | "no-supplier"
  | "too-large"
  /** Each supplier that was tried failed: see `failures`. */
  | "failed";

export class RelayError extends Error {
  override readonly name: string = "RelayError";
  readonly code: RelayErrorCode;
  readonly failures: readonly RelayFailure[];

  constructor(
    code: RelayErrorCode,
    message: string,
    options: ErrorOptions & { failures?: readonly RelayFailure[] } = {},
  ) {
    super(message, options);
    this.code = code;
    this.failures = options.failures ?? [];
  }
}

export const isRelayError = (error: unknown): error is RelayError =>
  error instanceof Error && error.name === "RelayError";
