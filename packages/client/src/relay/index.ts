export type { Endpoint } from "./endpoints.js";
export { isRelayError, RelayError, type RelayErrorCode, type RelayFailure } from "./errors.js";
export * from "./http-payload.js";
export { createKeyLookup, type KeyLookup } from "./keys.js";
export { type RelayToSign, signRelayRequest, verifyRelayResponse } from "./messages.js";
export {
  createRelayClient,
  type HttpTarget,
  type RelayClient,
  type RelayClientOptions,
  type RelayResult,
} from "./relay-client.js";
export type { RelayTarget } from "./router.js";
export type { RelaySocket, RelayWebSocket, RelayWebSocketConstructor, SocketListener } from "./socket.js";
