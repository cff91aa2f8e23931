import type { QueryServer } from "@satchel-chain/core";
import type { Query } from "./gen/index.js";
import { sessionToSend } from "./get-session.js";
import { sessionParams } from "./params.js";
import type { SessionPorts } from "./ports.js";

export const sessionQueryServer: QueryServer<typeof Query, SessionPorts> = {
  params: (ctx) => ({ params: sessionParams.get(ctx) }),
  getSession: (ctx, request, ports) => ({ session: sessionToSend(ctx, request, ports) }),
};
