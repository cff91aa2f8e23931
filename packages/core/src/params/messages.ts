import { type DescField, type Message, ScalarType } from "@bufbuild/protobuf";
import type { ChainBasics } from "../chain.js";
import { make } from "../codec/index.js";
import type { Context } from "../context.js";
import { defineErrors, mapError, type RegisteredError, withStatus } from "../errors.js";
import { invalidAddress } from "../sdk-errors.js";
import type { ModuleParams } from "./define-params.js";
import type { ParamsWording } from "./wording.js";

type ErrorMaker = (detail: string) => Error;

/** The error with which most Cosmos modules refuse a signer that is not the authority. */
export const invalidAuthority: RegisteredError = defineErrors("gov")(
  13,
  "expected gov account as only signer for proposal message",
);

/** Throws unless `signer` is the chain's authority. */
export function requireAuthority(ctx: Context, signer: string, refuse: ErrorMaker = invalidAuthority): void {
  if (signer !== ctx.chain.authority) throw refuse(`invalid authority; expected ${ctx.chain.authority}, got ${signer}`);
}

interface UpdateRules<P, Ports> {
  /** For a signer that is not the authority. */
  readonly unauthorized?: ErrorMaker;
  /** For an authority that is no address. `cause` is what the address's codec threw. */
  readonly badAddress?: (detail: string, cause?: Error) => Error;
  /** Stores the checked parameters, in place of `params.set`: the place for history and for changes that wait. */
  readonly apply?: (ctx: Context, next: P, ports: Ports) => void;
}

export interface UpdateParamsRules<P, Ports> extends UpdateRules<P, Ports> {
  /** Whether the checks run before the fee is taken, as in Pocket's modules. Cosmos modules check only in the handler. */
  readonly stateless?: boolean;
  /** Whether the handler pays to read the parameters that it replaces, as most of Pocket's do for a line in their log. */
  readonly readsCurrent?: boolean;
  readonly wording?: ParamsWording<P>;
}

export interface UpdateParamRules<P, Ports> extends UpdateRules<P, Ports> {
  readonly unknownName: ErrorMaker;
  readonly wrongType: ErrorMaker;
  /** For a message without a value, checked before the name. Otherwise it counts as a wrong type. */
  readonly missingValue?: ErrorMaker;
}

export interface ParamsHandler<Msg, Ports> {
  validate(msg: Msg, chain: ChainBasics): void;
  handle(ctx: Context, msg: Msg, ports: Ports): void;
}

export interface UpdateParamsMsg<P> {
  readonly authority: string;
  readonly params?: P | undefined;
}

export interface UpdateParamMsg {
  readonly authority: string;
  readonly name: string;
  readonly asType: { readonly value?: unknown };
}

function checkAddress(
  authority: string,
  chain: ChainBasics,
  refuse: (detail: string, cause?: Error) => Error = invalidAddress,
): void {
  mapError(
    () => chain.addresses.account.toBinary(authority),
    (cause) => refuse(`the authority ${JSON.stringify(authority)} is no address`, cause),
  );
}

function fits(field: DescField, value: unknown): boolean {
  if (field.fieldKind === "message") return (value as Message | undefined)?.$typeName === field.message.typeName;
  if (field.scalar === ScalarType.BYTES) return ArrayBuffer.isView(value);
  return typeof value === typeof (make(field.parent) as Record<string, unknown>)[field.localName];
}

function checkInWords<P extends Message>(
  params: ModuleParams<P>,
  next: P,
  wording: ParamsWording<P>,
  chain: ChainBasics,
): void {
  for (const name of Object.keys(wording) as (keyof P & string)[]) {
    mapError(
      () => params.validateField(params.schema.field[name as never], next[name], chain),
      () => new Error(wording[name]?.(next[name])),
    );
  }
}

/** The handler of `MsgUpdateParams`, which replaces every field. */
export function updateParamsHandler<P extends Message, Ports = unknown>(
  params: ModuleParams<P>,
  rules: UpdateParamsRules<P, Ports> = {},
): ParamsHandler<UpdateParamsMsg<P>, Ports> {
  return {
    validate(msg, chain) {
      if (!rules.stateless) return;
      checkAddress(msg.authority, chain, rules.badAddress);
      params.validate(msg.params, chain);
    },
    handle(ctx, msg, ports) {
      requireAuthority(ctx, msg.authority, rules.unauthorized);
      const next = msg.params ?? make(params.schema);
      if (rules.wording) checkInWords(params, next, rules.wording, ctx.chain);
      params.validate(next, ctx.chain);
      if (rules.readsCurrent) params.get(ctx);
      if (rules.apply) rules.apply(ctx, next, ports);
      else params.set(ctx, next);
    },
  };
}

/** The handler of `MsgUpdateParam`, which changes one field by name and keeps the live values of the others. */
export function updateParamHandler<P extends Message, Ports = unknown>(
  params: ModuleParams<P>,
  rules: UpdateParamRules<P, Ports>,
): ParamsHandler<UpdateParamMsg, Ports> {
  function fieldOf({ name }: UpdateParamMsg): DescField {
    const found = params.fields.find(({ field, derived }) => field.name === name && !derived);
    if (!found) throw rules.unknownName(`there is no parameter named ${JSON.stringify(name)}`);
    return found.field;
  }

  return {
    validate(msg, chain) {
      const { value } = msg.asType;
      checkAddress(msg.authority, chain, rules.badAddress);
      if (value === undefined && rules.missingValue) throw rules.missingValue("the message has no value");
      const field = fieldOf(msg);
      if (!fits(field, value)) throw rules.wrongType(`${field.name}: the value has the wrong type`);
      params.validateField(field, value, chain);
    },
    handle(ctx, msg, ports) {
      requireAuthority(ctx, msg.authority, rules.unauthorized);
      const next = { ...params.get(ctx), [fieldOf(msg).localName]: msg.asType.value };
      withStatus("InvalidArgument", () => params.validate(next, ctx.chain));
      if (rules.apply) rules.apply(ctx, next, ports);
      else params.set(ctx, next);
    },
  };
}
