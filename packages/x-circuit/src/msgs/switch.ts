import { type Context, sdkErrors } from "@satchel-chain/core";
import { type MsgResetCircuitBreaker, type MsgTripCircuitBreaker, Permissions_Level } from "../gen/index.js";
import { covers, permissionsOf } from "../permissions.js";
import { disabled } from "../state.js";

/** Tripping and resetting differ only in their direction. */
export function switchBreaker(
  ctx: Context,
  action: "trip" | "reset",
  { authority, msgTypeUrls }: MsgTripCircuitBreaker | MsgResetCircuitBreaker,
): { success: boolean } {
  const disables = action === "trip";
  const held = permissionsOf(ctx, authority);
  for (const url of msgTypeUrls) {
    if (disabled.has(ctx, url) === disables) throw new Error(`${url} is already ${disables ? "disabled" : "enabled"}`);
    if (!covers(held, url)) {
      const limit = held?.level === Permissions_Level.SOME_MSGS ? "its list of messages lacks" : "it may not switch";
      throw sdkErrors.unauthorized(`${authority} may not ${action} the breaker: ${limit} ${url}`);
    }
    if (disables) disabled.add(ctx, url);
    else disabled.delete(ctx, url);
  }
  ctx.emitEvent(`${action}_circuit_breaker`, { authority, msg_url: msgTypeUrls.join(",") });
  return { success: true };
}
