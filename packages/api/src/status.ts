// ABCI has codes and logs, and gRPC has statuses. These are the crossings between them.
import { Code, ConnectError } from "@connectrpc/connect";
import { GRPC_STATUSES, messageOf, type RegisteredError, sdkErrors } from "@satchel-chain/core";
import type { ResponseQuery } from "@satchel-chain/core/types/tendermint.abci";
import { type EngineErrorCode, isEngineError } from "@satchel-chain/engine";

type Refusal = Pick<ResponseQuery, "code" | "codespace" | "log">;

export const HEIGHT_HEADER = "x-cosmos-block-height";

const STATUS_IN_LOG = /rpc error: code = (\w+) desc = (.*)$/s;

const FOLDED: Partial<Record<Code, RegisteredError>> = {
  [Code.NotFound]: sdkErrors.keyNotFound,
  [Code.InvalidArgument]: sdkErrors.invalidRequest,
  [Code.FailedPrecondition]: sdkErrors.invalidRequest,
  [Code.Unauthenticated]: sdkErrors.unauthorized,
};
const foldedError = (code: Code): RegisteredError => FOLDED[code] ?? sdkErrors.unknownRequest;

const OF_ENGINE: Record<EngineErrorCode, Code> = {
  "invalid-argument": Code.InvalidArgument,
  "height-unavailable": Code.InvalidArgument,
  "tx-in-cache": Code.AlreadyExists,
  "tx-too-large": Code.InvalidArgument,
  "mempool-full": Code.ResourceExhausted,
  timeout: Code.DeadlineExceeded,
  unavailable: Code.Unavailable,
  "bad-store": Code.Internal,
};

export const invalidArgument = (message: string): ConnectError => new ConnectError(message, Code.InvalidArgument);

/** Runs `read`, whose errors are the caller's fault. */
export function fromCaller<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw invalidArgument(messageOf(error));
  }
}

export function toStatus(error: unknown): ConnectError {
  if (error instanceof ConnectError) return error;
  return new ConnectError(messageOf(error), isEngineError(error) ? OF_ENGINE[error.code] : Code.Internal);
}

export function statusOfRefusal({ log }: Refusal): ConnectError {
  const [, name, text = ""] = STATUS_IN_LOG.exec(log) ?? [];
  const code = (GRPC_STATUSES as readonly unknown[]).indexOf(name);
  if (code < 1) return new ConnectError(log, Code.Unknown);
  const suffix = `: ${foldedError(code).summary}`;
  return new ConnectError(text.endsWith(suffix) ? text.slice(0, -suffix.length) : text, code);
}

export function refusalOfStatus(status: ConnectError): Refusal {
  const { code, codespace, message } = foldedError(status.code)(
    `rpc error: code = ${GRPC_STATUSES[status.code]} desc = ${status.rawMessage}`,
  );
  return { code, codespace, log: message };
}

/** The height header's value. 0 is the latest. */
export function readHeight(text: string | null | undefined): bigint {
  if (!text) return 0n;
  if (/^\d{1,19}$/.test(text) && BigInt(text) < 1n << 63n) return BigInt(text);
  throw invalidArgument(`${HEIGHT_HEADER} must be a block's height, not ${JSON.stringify(text.slice(0, 40))}`);
}
