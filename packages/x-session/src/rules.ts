export { selectSuppliers } from "./select-suppliers.js";
export { validateSessionHeader } from "./session-header.js";
export { type SessionIdentity, sessionId, sessionSeed } from "./session-id.js";
