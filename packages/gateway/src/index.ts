export { isPrivateHost } from "./endpoints.js";
export { type Gateway, type GatewayOptions, startGateway } from "./gateway.js";
