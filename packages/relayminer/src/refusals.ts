import { encode } from "@satchel-chain/core";
import { utf8ToBytes } from "@satchel-chain/crypto";
import { RelayResponseSchema } from "@satchel-chain/x-service/types";
import type { SessionHeader } from "@satchel-chain/x-session/types";

/** Each reason with pocketd's codespace and code, by which gateways tell refusals apart. */
const REASONS = {
  malformed: ["relayer_proxy", 14, "the relay is malformed"],
  unknown_service: ["relayer_proxy", 3, "the service is not served here"],
  unknown_supplier: ["relayer_proxy", 9, "the supplier is not served here"],
  invalid_session: ["relay_authenticator", 1, "the session is not valid"],
  session_over: ["relay_authenticator", 1, "the session is over"],
  not_in_session: ["relay_authenticator", 2, "the supplier is not in the session"],
  invalid_signature: ["relay_authenticator", 4, "the ring signature is not valid"],
  over_budget: ["relayer_proxy", 7, "the application's budget for the session is spent"],
  repeated: ["relayer_proxy", 7, "too many relays were sent twice"],
  request_too_large: ["relayer_proxy", 13, "the request is too large"],
  response_too_large: ["relayer_proxy", 12, "the back end's response is too large"],
  backend_timeout: ["relayer_proxy", 10, "the back end did not answer in time"],
  backend_failed: ["relayer_proxy", 5, "the back end failed"],
  node_unavailable: ["relayer_proxy", 5, "the chain cannot be reached"],
  overloaded: ["relayer_proxy", 5, "the RelayMiner is overloaded"],
  internal: ["relayer_proxy", 5, "the RelayMiner failed"],
} as const;

export type Reason = keyof typeof REASONS;

/** The message goes to the client, so it never holds a back end's address. The cause is for the log alone. */
export class Refusal extends Error {
  constructor(
    readonly reason: Reason,
    detail?: string,
    options?: ErrorOptions,
  ) {
    super(detail ? `${REASONS[reason][2]}: ${detail}` : REASONS[reason][2], options);
  }
}

export const toRefusal = (cause: unknown): Refusal =>
  cause instanceof Refusal ? cause : new Refusal("internal", undefined, { cause });

/** An unsigned `RelayResponse`. */
export function encodeRefusal({ reason, message }: Refusal, sessionHeader?: SessionHeader): Uint8Array {
  const [codespace, code, description] = REASONS[reason];
  return encode(RelayResponseSchema, {
    meta: { sessionHeader },
    payload: utf8ToBytes(message),
    relayMinerError: { codespace, code, description, message },
  });
}
