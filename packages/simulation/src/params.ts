import { type DescField, type DescMessage, type Message, ScalarType } from "@bufbuild/protobuf";
import type { Any } from "@bufbuild/protobuf/wkt";
import { type ChainBasics, type Context, make, pack, type Simulator } from "@satchel-chain/core";
import { Skip } from "./random.js";
import type { Contributor } from "./simulator.js";

const MAX_DRAWS = 100;

const typeOf = ({ message, scalar }: DescField): string => message?.typeName ?? ScalarType[scalar ?? ScalarType.BYTES];

/** Random values over `base` that pass the module's checks, those across fields too. */
export function validParams(sim: Simulator, contributor: Contributor, base: Message, chain: ChainBasics): Message {
  const { module, simulation } = contributor;
  if (!module.params) throw new Error(`${module.name} simulates parameters, but defines none`);
  let cause: unknown;
  for (let draws = 0; draws < MAX_DRAWS; draws++) {
    const { $typeName: _, ...current } = base;
    const params = make(module.params.schema, { ...current, ...simulation.params?.(sim) });
    try {
      module.params.validate(params, chain);
      return params;
    } catch (error) {
      cause = error;
    }
  }
  throw new Error(`none of ${MAX_DRAWS} draws gave valid parameters for ${module.name}`, { cause });
}

/** `MsgUpdateParam` for one field if the module has that message, or `MsgUpdateParams` for all. */
export function paramsChange(ctx: Context, sim: Simulator, contributor: Contributor): Any {
  const { params: description, msgs = [] } = contributor.module;
  const messageOf = (name: string): DescMessage | undefined =>
    msgs.flatMap(({ service }) => service.methods).find((method) => method.name === name)?.input;
  const [one, all] = [messageOf("UpdateParam"), messageOf("UpdateParams")];
  if (!description || !all) throw new Skip();
  const { authority } = ctx.chain;
  const params = validParams(sim, contributor, description.get(ctx), ctx.chain);
  if (!one || sim.chance(0.3)) return pack(all, { authority, params });

  const { field } = sim.pick(description.fields.filter(({ derived }) => !derived));
  const slot = sim.pick(one.fields.filter((each) => each.oneof && typeOf(each) === typeOf(field)));
  const asType = { case: slot.localName, value: Reflect.get(params, field.localName) };
  return pack(one, { authority, name: field.name, asType });
}
