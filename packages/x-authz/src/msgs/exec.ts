import {
  type Context,
  type Dispatched,
  isFatal,
  type MsgHandler,
  mapError,
  requireAddress,
  type Sending,
  sdkErrors,
  send,
  sending,
  type TxMessage,
  wrapError,
} from "@satchel-chain/core";
import { severalSigners } from "../errors.js";
import type { MsgExec, MsgExecResponse } from "../gen/index.js";
import { useGrant } from "../keeper.js";
import type { AuthzPorts } from "../ports.js";

function* sendInner(ctx: Context, message: TxMessage, index: number): Sending<Dispatched> {
  try {
    return yield* send(ctx, message);
  } catch (error) {
    throw isFatal(error) ? error : wrapError(error, `inner message ${index}`);
  }
}

function* run(
  ctx: Context,
  grantee: string,
  message: TxMessage,
  index: number,
  ports: AuthzPorts,
): Sending<Uint8Array> {
  const [granter, ...others] = ctx.chain.signersOf(message);
  if (granter === undefined || others.length > 0) throw severalSigners(message.typeUrl);
  if (granter !== grantee) useGrant(ctx, granter, grantee, message, ports);

  const { response, events } = yield* sendInner(ctx, message, index);
  const position = { key: "authz_msg_index", value: String(index) };
  for (const { type, attributes } of events) ctx.events.push({ type, attributes: [...attributes, position] });
  return response.value;
}

export const exec: MsgHandler<MsgExec, MsgExecResponse, AuthzPorts> = {
  handle: sending(function* (ctx, msg, ports) {
    const grantee = requireAddress(ctx.chain.addresses.account, msg.grantee, "grantee");
    if (msg.msgs.length === 0) throw sdkErrors.invalidRequest("there are no messages to run");
    const messages = msg.msgs.map((packed) => ctx.chain.decodeMessage(packed));
    messages.forEach((message, index) => {
      mapError(
        () => ctx.chain.validate(message),
        (error) => wrapError(error, `inner message ${index}`),
      );
    });
    const results: Uint8Array[] = [];
    for (const [index, message] of messages.entries()) results.push(yield* run(ctx, grantee, message, index, ports));
    return { results };
  }),
};
