import type { Any } from "@bufbuild/protobuf/wkt";
import {
  type ChainEvent,
  type Context,
  isFatal,
  type Transaction,
  type TxMessage,
  wrapError,
} from "@satchel-chain/core";
import type { MessageRouter } from "../chain/message-router.js";

const MODULE_IN_URL = /\.([^.]*)/;

/** Opens each message's events. It names the module unless one of those does. */
function messageEvent(router: MessageRouter, message: TxMessage, events: readonly ChainEvent[]): ChainEvent {
  const attributes = [{ key: "action", value: message.typeUrl }];
  const [sender] = router.signersOf(message);
  if (sender) attributes.push({ key: "sender", value: sender });
  const module = MODULE_IN_URL.exec(message.typeUrl)?.[1];
  if (module && !events.some((event) => event.attributes.some(({ key }) => key === "module"))) {
    attributes.push({ key: "module", value: module });
  }
  return { type: "message", attributes };
}

/** Runs the messages in order, emits their events, and gives their responses. */
export function runMessages(ctx: Context, router: MessageRouter, tx: Transaction): Any[] {
  return tx.messages.map((message, index) => {
    try {
      const { response, events } = router.run(ctx, message);
      const position = { key: "msg_index", value: String(index) };
      for (const event of [messageEvent(router, message, events), ...events]) {
        event.attributes.push(position);
        ctx.events.push(event);
      }
      return response;
    } catch (error) {
      throw isFatal(error) ? error : wrapError(error, `failed to execute message; message index: ${index}`);
    }
  });
}
