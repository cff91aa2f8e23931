import { type DescField, type DescMessage, type DescMethod, getOption, type Message } from "@bufbuild/protobuf";
import type { Any } from "@bufbuild/protobuf/wkt";
import {
  type Chain,
  type ChainBasics,
  type Context,
  type DecodeOptions,
  type Dispatched,
  decode,
  type MsgHandler,
  mapError,
  pack,
  requireReadableText,
  type Sending,
  sdkErrors,
  signersOf,
  stepsOf,
  type TxMessage,
  typeUrl,
} from "@satchel-chain/core";
import { signer } from "@satchel-chain/core/types/cosmos.msg.v1";
import { scalar } from "@satchel-chain/core/types/cosmos_proto";
import { checkPackedValues, type TakesType } from "../tx/packed-values.js";
import { failureNoter } from "./failures.js";
import { nestedDispatch } from "./nesting.js";
import type { WiredModule } from "./wire.js";

interface Route {
  readonly method: DescMethod;
  readonly handler: MsgHandler<Message, Message>;
  readonly owner: WiredModule;
  readonly isSignedByOperator: boolean;
}

/** Go encodes the contents of each Any again as it decodes them, which turns a nil Int into zero, but not a nil LegacyDec. */
const keepsNil = (kind: "int" | "dec"): boolean => kind === "dec";

function isSignedByOperator(schema: DescMessage): boolean {
  const names = getOption(schema, signer);
  return schema.fields.some(
    (field) => names.includes(field.name) && getOption(field, scalar) === "cosmos.ValidatorAddressString",
  );
}

export interface MessageRouter
  extends Pick<
    Chain,
    "handles" | "isMessage" | "decodeMessage" | "decodeLeniently" | "signersOf" | "validate" | "allows" | "dispatch"
  > {
  /** `decodeMessage` for one of a transaction, where sealed fields are checked too. */
  decodeSigned(packed: Any): TxMessage;
  /** `dispatch` for a message that has passed `validate`. */
  readonly run: Chain["dispatch"];
  /** Leaves no trace, and never throws. */
  anticipate(ctx: Context, message: TxMessage): void;
}

export function createMessageRouter(
  modules: readonly WiredModule[],
  basics: ChainBasics,
  takes?: TakesType,
  unhandledMessages: readonly DescMessage[] = [],
): MessageRouter {
  const { account, validator } = basics.addresses;
  const routes = new Map<string, Route>();
  for (const owner of modules) {
    for (const { service, handlers } of owner.module.msgs ?? []) {
      for (const method of service.methods) {
        const url = typeUrl(method.input);
        const taken = routes.get(url)?.owner.module.name;
        if (taken) throw new Error(`the modules ${taken} and ${owner.module.name} both handle ${url}`);
        const handler = handlers[method.localName] as Route["handler"];
        routes.set(url, { method, handler, owner, isSignedByOperator: isSignedByOperator(method.input) });
      }
    }
  }
  const gates = modules.filter(({ module }) => module.allowMessage);

  function routeOf(url: string): Route {
    const route = routes.get(url);
    if (!route) throw sdkErrors.unknownRequest(`no module handles ${JSON.stringify(url)}`);
    return route;
  }

  const unhandled = new Map(unhandledMessages.map((schema) => [typeUrl(schema), schema]));
  const isMessage = (url: string): boolean => routes.has(url) || unhandled.has(url);
  const isSealed = (field: DescField): boolean => takes?.isSealed?.(field) ?? false;

  function decoderWith(strictness: Pick<DecodeOptions, "unknown" | "sealed">): (packed: Any) => TxMessage {
    const options = { ...strictness, registry: basics.registry, keepsNil, repacks: true };
    function decodeOuter({ typeUrl, value }: Any): TxMessage {
      const schema = unhandled.get(typeUrl) ?? routeOf(typeUrl).method.input;
      const message = decode(schema, value, options);
      routes.get(typeUrl)?.handler.checkPacked?.(message);
      return { typeUrl, schema, message };
    }
    const opener = { handles: isMessage, decodeMessage: decodeOuter, registry: basics.registry };
    return (packed) => {
      const message = decodeOuter(packed);
      checkPackedValues(message, opener, takes);
      return message;
    };
  }

  const decodeMessage = decoderWith({ unknown: "reject-critical", sealed: isSealed });

  /** A sender built on a newer copy of the types may have set a field that the handler would silently miss. */
  function asHandlerKnowsIt(sent: TxMessage): TxMessage {
    if (sent.schema === routeOf(sent.typeUrl).method.input) return sent;
    return mapError(
      () => decodeMessage(pack(sent.schema, sent.message)),
      (error) => sdkErrors.invalidRequest(error.message),
    );
  }

  const noteFailure = failureNoter(modules.map(({ module }) => module));

  /** The context of a message's handler. */
  function enter(ctx: Context, message: TxMessage, { logger }: WiredModule): Context {
    if (!router.allows(ctx, message.typeUrl)) throw new Error(`the circuit breaker has disabled ${message.typeUrl}`);
    return ctx.with({ events: [], message, logger });
  }

  function* dispatching(ctx: Context, sent: TxMessage): Sending<Dispatched> {
    const message = asHandlerKnowsIt(sent);
    const { method, handler, owner } = routeOf(message.typeUrl);
    const steps = stepsOf(handler.handle);
    router.validate(message);
    try {
      if (!steps) return router.run(ctx, message);
      const inner = enter(ctx, message, owner);
      const response = yield* steps(inner, message.message, owner.ports);
      return { response: pack(method.output, response ?? {}), events: inner.events };
    } catch (error) {
      noteFailure(error, ctx, message);
      throw error;
    }
  }

  const router: MessageRouter = {
    handles: (url) => routes.has(url),
    isMessage,
    decodeMessage,
    decodeLeniently: decoderWith({ unknown: "drop", sealed: isSealed }),
    decodeSigned: decoderWith({
      unknown: "reject-critical",
      sealed: (field) => isSealed(field) && ((url) => takes?.(field, url) ?? true),
    }),
    signersOf({ typeUrl, schema, message }) {
      requireReadableText(schema, message, "signers");
      // An operator signs with the account that has the same bytes.
      const codec = routes.get(typeUrl)?.isSignedByOperator ? validator : account;
      return signersOf(schema, message).map((address) => account.fromBinary(codec.toBinary(address)));
    },
    validate({ typeUrl, message }) {
      if (!unhandled.has(typeUrl)) routeOf(typeUrl).handler.validate?.(message, basics);
    },
    anticipate(ctx, { typeUrl, message }) {
      const { handler, owner } = routeOf(typeUrl);
      try {
        handler.anticipate?.(ctx.scratch().unmetered(), message, owner.ports);
      } catch (error) {
        owner.logger.debug({ err: error }, "no work was started ahead of a message");
      }
    },
    allows: (ctx, url) => gates.every(({ module, ports }) => module.allowMessage?.(ctx, url, ports)),
    dispatch: nestedDispatch(dispatching),
    run(ctx, sent) {
      const { method, handler, owner } = routeOf(sent.typeUrl);
      const inner = enter(ctx, sent, owner);
      const response = handler.handle(inner, sent.message, owner.ports);
      return { response: pack(method.output, response ?? {}), events: inner.events };
    },
  };
  return router;
}
