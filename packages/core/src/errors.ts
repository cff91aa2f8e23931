/** gRPC's status names, in the order of their numbers. */
export const GRPC_STATUSES = [
  "OK",
  "Canceled",
  "Unknown",
  "InvalidArgument",
  "DeadlineExceeded",
  "NotFound",
  "AlreadyExists",
  "PermissionDenied",
  "ResourceExhausted",
  "FailedPrecondition",
  "Aborted",
  "OutOfRange",
  "Unimplemented",
  "Internal",
  "Unavailable",
  "DataLoss",
  "Unauthenticated",
] as const;

export type GrpcStatus = (typeof GRPC_STATUSES)[number];

/** Told apart by its fields and never by `instanceof`, so that two copies of this package agree. */
export interface ChainError extends Error {
  readonly codespace: string;
  readonly code: number;
  readonly status?: GrpcStatus;
  /** Set on what ends a transaction at once, like a Go panic. A module must not catch it. */
  readonly fatal?: boolean;
}

/** Call it to make the error: `throw insufficientFunds("has 3upokt, needs 5upokt")`. */
export interface RegisteredError {
  (detail?: string): ChainError;
  readonly codespace: string;
  readonly code: number;
  readonly summary: string;
  is(error: unknown): boolean;
}

const UNREGISTERED = { codespace: "undefined", code: 1 };
const PANIC = { codespace: "undefined", code: 111222, fatal: true };

export function isChainError(error: unknown): error is ChainError {
  const { codespace, code } = (error ?? {}) as Partial<ChainError>;
  return typeof codespace === "string" && typeof code === "number";
}

export function messageOf(error: unknown): string {
  return (error as Error | undefined)?.message ?? String(error);
}

/** Gives the function that registers a module's errors. A code may be used once. */
export function defineErrors(codespace: string): (code: number, summary: string) => RegisteredError {
  const taken = new Set<number>();
  return (code, summary) => {
    if (taken.has(code)) throw new Error(`error code ${code} is registered twice in ${codespace}`);
    taken.add(code);
    const raise = (detail?: string): ChainError =>
      Object.assign(new Error(detail ? `${detail}: ${summary}` : summary), { codespace, code });
    const is = (error: unknown): boolean => isChainError(error) && error.codespace === codespace && error.code === code;
    return Object.assign(raise, { codespace, code, summary, is });
  };
}

/** An error with a gRPC status. It hides the code of its cause, and clients read the status from its text. */
export function statusError(status: GrpcStatus, cause: unknown): ChainError {
  const error = new Error(`rpc error: code = ${status} desc = ${messageOf(cause)}`, { cause });
  return Object.assign(error, UNREGISTERED, { status });
}

/** What the Go node reports as a panic. JavaScript's own TypeError and RangeError count as one too. */
export function panic(detail: string): ChainError {
  return Object.assign(new Error(`${detail}: panic`), PANIC);
}

/** Whether a `catch` must throw this again: a panic, or the end of the gas. */
export function isFatal(error: unknown): boolean {
  if (isChainError(error)) return error.fatal === true;
  const name = (error as Error | undefined)?.name;
  return name === "TypeError" || name === "RangeError" || name === "ReferenceError";
}

/** Runs `work`, and throws `replace(error)` in place of any error that is not fatal. */
export function mapError<T>(work: () => T, replace: (error: Error) => Error): T {
  try {
    return work();
  } catch (error) {
    throw isFatal(error) ? error : replace(error as Error);
  }
}

/** Runs `work`, and gives its errors a gRPC status. */
export function withStatus<T>(status: GrpcStatus, work: () => T): T {
  return mapError(work, (error) => statusError(status, error));
}

/** The same code, with more said before the message. */
export function wrapError(error: unknown, context: string): ChainError {
  const { codespace, code, status, fatal } = toChainError(error);
  const wrapped = new Error(`${context}: ${messageOf(error)}`, { cause: error });
  return Object.assign(wrapped, { codespace, code }, status && { status }, fatal && { fatal });
}

/** Anything thrown, with the code that a result shows for it. */
export function toChainError(error: unknown): ChainError {
  if (isChainError(error)) return error;
  return Object.assign(new Error(messageOf(error), { cause: error }), isFatal(error) ? PANIC : UNREGISTERED);
}
