import type { DescField, DescMessage, Message } from "@bufbuild/protobuf";
import type { GenMessage } from "@bufbuild/protobuf/codegenv2";
import type { core, ZodType } from "zod";
import type { ChainBasics } from "../chain.js";
import { make } from "../codec/index.js";
import type { State } from "../collections/state.js";
import type { Init } from "../collections/stored-value.js";
import type { Prefix } from "../collections/types.js";
import type { Context } from "../context.js";
import { panic } from "../errors.js";
import { chainBasics } from "../standalone.js";

type FieldName<P> = Exclude<keyof P, keyof Message> & string;

/**
 * One zod schema for each field, with `.default()` and `.describe()`. `.meta()` may add a `unit`,
 * and `derived: true` for a field that the chain works out and nobody sets.
 */
export type ParamsShape<P> = { readonly [Name in FieldName<P>]-?: ZodType };

export interface ParamsRules<P> {
  /** Their key in the module's store. By default it is the byte 0. */
  readonly key?: Prefix;
  /** Reading them before they are set is a panic, in place of giving the defaults. */
  readonly required?: boolean;
  /** Makes the error for a bad value. Without it the error has no code. */
  readonly invalid?: (detail: string, field: FieldName<P>) => Error;
  /** Checks of one field that need the chain, such as an address's prefix. */
  readonly fields?: { readonly [Name in FieldName<P>]?: (value: P[Name], chain: ChainBasics) => void };
  /** Checks across fields, after each field has passed. */
  readonly check?: (params: P, chain: ChainBasics) => void;
}

export interface ParamInfo {
  readonly field: DescField;
  readonly description: string;
  readonly unit: string | undefined;
  readonly derived: boolean;
}

/** What tools need in order to list, explain and check any module's parameters. */
export interface ParamsDescription<P extends Message = Message> {
  readonly schema: DescMessage;
  readonly fields: readonly ParamInfo[];
  readonly defaults: P;
  /** Throws an error that names the field. Without a chain, addresses must have the default prefix of `chainBasics`. */
  validate(params: P | undefined, chain?: ChainBasics): void;
  validateField(field: DescField, value: unknown, chain: ChainBasics): void;
  get(ctx: Context): P;
  /** Stores without checking. */
  set(ctx: Context, params: P): void;
}

export interface ModuleParams<P extends Message> extends ParamsDescription<P> {
  readonly schema: GenMessage<P>;
  set(ctx: Context, params: P): void;
  set(ctx: Context, params: Init<P>): void;
}

/** zod would say "Too small: expected bigint to be >=1". */
const boundInWords: core.$ZodErrorMap = (issue) => {
  if (issue.code !== "too_small" && issue.code !== "too_big") return undefined;
  if (issue.origin !== "bigint" && issue.origin !== "number") return undefined;
  const bound =
    issue.code === "too_small"
      ? `${issue.inclusive ? "at least" : "above"} ${issue.minimum}`
      : `${issue.inclusive ? "at most" : "below"} ${issue.maximum}`;
  return `must be ${bound}, not ${issue.input}`;
};

/**
 * A module's parameters. Their storage, checks, messages, commands and reference all follow from this.
 *
 * @example
 * defineParams(state, ParamsSchema, {
 *   numSuppliersPerSession: z.bigint().min(1n).default(15n).describe("Suppliers that serve one session"),
 * });
 */
export function defineParams<P extends Message>(
  state: State,
  schema: GenMessage<P>,
  shape: NoInfer<ParamsShape<P>>,
  rules: NoInfer<ParamsRules<P>> = {},
): ModuleParams<P> {
  const stored = state.item<P>(rules.key ?? 0, schema);
  const nameOf = (field: DescField): FieldName<P> => field.localName as FieldName<P>;

  const fields = schema.fields.map((field): ParamInfo => {
    const rule: ZodType | undefined = shape[nameOf(field)];
    if (!rule) throw new Error(`${state.name}: the parameter ${field.name} has no line in the schema`);
    const { description = "", unit, derived } = rule.meta() ?? {};
    return { field, description, unit: unit as string | undefined, derived: derived === true };
  });
  const initial = schema.fields.map((field) => [field.localName, shape[nameOf(field)].safeParse(undefined).data]);
  const defaults = make(schema, Object.fromEntries(initial));

  function validateField(field: DescField, value: unknown, chain: ChainBasics): void {
    const name = nameOf(field);
    // zod would put the default in place of `undefined`, and so pass a field that was left out.
    const [issue] = shape[name].safeParse(value ?? null, { error: boundInWords }).error?.issues ?? [];
    if (issue) {
      const detail = `${[field.name, ...issue.path].join(".")}: ${value === undefined ? "missing" : issue.message}`;
      throw rules.invalid?.(detail, name) ?? new Error(detail);
    }
    rules.fields?.[name]?.(value as P[FieldName<P>], chain);
  }

  return {
    schema,
    fields,
    defaults,
    validateField,
    validate(params = make(schema), chain = chainBasics()) {
      // In the order of the schema's lines, which decides whose error is seen when two fields are wrong.
      for (const name of Object.keys(shape) as FieldName<P>[]) {
        const field = schema.fields.find(({ localName }) => localName === name);
        if (field) validateField(field, params[name], chain);
      }
      rules.check?.(params, chain);
    },
    get(ctx) {
      const params = stored.get(ctx);
      if (!params && rules.required) throw panic(`the genesis did not set the parameters of ${state.name}`);
      return params ?? defaults;
    },
    set: (ctx: Context, params: P | Init<P>) => stored.set(ctx, params as Init<P>),
  };
}
