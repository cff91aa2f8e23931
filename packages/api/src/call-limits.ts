import { silentLogger } from "@satchel-chain/core";
import { Backlog, DEFAULT_MAX_UNSENT_BYTES } from "./backlog.js";
import { Intake } from "./intake.js";
import { DEFAULT_MAX_BODY_BYTES, type ServerOptions } from "./options.js";

/** What the calls of one gRPC or REST server may hold, each and together. */
export interface CallLimits {
  readonly maxBodyBytes: number;
  readonly backlog: Backlog;
  readonly intake: Intake;
}

export function callLimitsOf(options: ServerOptions): CallLimits {
  const { maxBodyBytes = DEFAULT_MAX_BODY_BYTES, maxPendingBytes, logger = silentLogger } = options;
  return {
    maxBodyBytes,
    backlog: new Backlog(options.maxUnsentBytes ?? DEFAULT_MAX_UNSENT_BYTES, logger),
    intake: new Intake({ maxBodyBytes, maxPendingBytes }, logger),
  };
}
