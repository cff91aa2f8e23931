import {
  type Context,
  type MsgHandler,
  mapError,
  requireAddress,
  sdkErrors,
  type TxMessage,
  wrapError,
} from "@satchel-chain/core";
import { severalSigners } from "../errors.js";
import type { MsgExec, MsgExecResponse } from "../gen/index.js";
import { useGrant } from "../keeper.js";
import type { AuthzPorts } from "../ports.js";

function run(ctx: Context, grantee: string, message: TxMessage, index: number, ports: AuthzPorts): Uint8Array {
  const [granter, ...others] = ctx.chain.signersOf(message);
  if (granter === undefined || others.length > 0) throw severalSigners(message.typeUrl);
  if (granter !== grantee) useGrant(ctx, granter, grantee, message, ports);

  const { response, events } = mapError(
    () => ctx.chain.dispatch(ctx, message),
    (error) => wrapError(error, `inner message ${index}`),
  );
  const position = { key: "authz_msg_index", value: String(index) };
  for (const { type, attributes } of events) ctx.events.push({ type, attributes: [...attributes, position] });
  return response.value;
}

export const exec: MsgHandler<MsgExec, MsgExecResponse, AuthzPorts> = {
  handle(ctx, msg, ports) {
    const grantee = requireAddress(ctx.chain.addresses.account, msg.grantee, "grantee");
    if (msg.msgs.length === 0) throw sdkErrors.invalidRequest("there are no messages to run");
    const messages = msg.msgs.map((packed) => ctx.chain.decodeMessage(packed));
    messages.forEach((message, index) => {
      mapError(
        () => ctx.chain.validate(message),
        (error) => wrapError(error, `inner message ${index}`),
      );
    });
    return { results: messages.map((message, index) => run(ctx, grantee, message, index, ports)) };
  },
};
