import type { Message } from "@bufbuild/protobuf";
import { type Context, type Module, make, mapError, sdkErrors, typeUrl } from "@satchel-chain/core";
import { ConsensusParamsSchema } from "@satchel-chain/core/types/tendermint.types";
import type { MsgSetParams } from "../gen/satchel.dev.v1.js";
import { withChanges } from "../params.js";
import type { DevPorts } from "./ports.js";

const FAR_FUTURE = 1n << 62n;

const updateMessageOf = ({ msgs = [] }: Module) =>
  msgs.flatMap(({ service }) => service.methods).find(({ name }) => name === "UpdateParams")?.input;

/** A change that waits for the next session counts too, or a second change would undo it. */
function newestParams(ctx: Context, module: Module, { host }: DevPorts): Message | undefined {
  const keeper = host.keeperIfAny(module.name) as { paramsAt?(ctx: Context, height: bigint): Message } | undefined;
  return keeper?.paramsAt?.(ctx, FAR_FUTURE) ?? module.params?.get(ctx);
}

/** Goes through the module's own `MsgUpdateParams` if it has one, so that its checks, history and delays all apply. */
export function setParams(ctx: Context, msg: MsgSetParams, ports: DevPorts): void {
  const candidates = ports.host.modules().filter((each) => each.params || each.name === "consensus");
  const module = candidates.find(({ name }) => name === msg.module);
  if (!module) {
    const known = candidates.map(({ name }) => name).join(", ");
    throw sdkErrors.invalidRequest(`no module ${JSON.stringify(msg.module)} has parameters; these do: ${known}`);
  }
  const current = newestParams(ctx, module, ports) ?? ctx.chain.consensusParams(ctx);
  const params = mapError(
    () => withChanges(module.params?.schema ?? ConsensusParamsSchema, current, JSON.parse(msg.changes), ctx.chain),
    (error) => sdkErrors.invalidRequest(`${module.name}: ${error.message}`),
  );

  const schema = updateMessageOf(module);
  if (!schema) {
    module.params?.validate(params, ctx.chain);
    module.params?.set(ctx, params);
    return;
  }
  // A few modules list their parameters in the message itself.
  const { $typeName, ...inline } = params;
  const message = make(schema, { ...(schema.field.params ? { params } : inline), authority: ctx.chain.authority });
  ctx.events.push(...ctx.chain.dispatch(ctx, { typeUrl: typeUrl(schema), schema, message }).events);
}
