// Works out what each message of some files would do, in their order, without running a chain.
import type { Message } from "@bufbuild/protobuf";
import { dec, make, messageOf, typeUrl, type UpdateParamMsg } from "@satchel-chain/core";
import { type ConsensusParams, ConsensusParamsSchema } from "@satchel-chain/core/types/tendermint.types";
import { voteExtensionsProblem } from "@satchel-chain/x-consensus";
import type { Params as DistributionParams } from "@satchel-chain/x-distribution/types";
import { hasSameTiming } from "@satchel-chain/x-shared/rules";
import type { Params as SharedParams } from "@satchel-chain/x-shared/types";
import { isInline, type ParamModule } from "../chain/catalog.js";
import { type Standing, standingOf } from "../chain/open.js";
import type { Reader } from "../chain/reader.js";
import type { FileMessage, OpenFile } from "./file.js";

export interface Update {
  readonly module: ParamModule;
  /** The field that a `MsgUpdateParam` names. Nothing for a `MsgUpdateParams`. */
  readonly only: string | undefined;
  readonly before: Standing;
  readonly next: Message;
  /** Whether all of it waits for the next session. */
  readonly waits: boolean;
}

export interface Step extends FileMessage {
  readonly file: OpenFile;
  /** Nothing if the message changes no parameters. */
  readonly update: Update | undefined;
  /** Why the chain would refuse it, whoever sent it. */
  readonly refusal: string | undefined;
}

export interface Replay {
  readonly steps: readonly Step[];
  /** The modules that accepted files touch, afterwards. */
  readonly after: ReadonlyMap<ParamModule, Standing>;
}

function paramsAfter(module: ParamModule, message: Message, only: string | undefined, live: Message): Message {
  if (only !== undefined) {
    const field = module.schema.fields.find(({ name }) => name === only);
    return field ? { ...live, [field.localName]: (message as Message & UpdateParamMsg).asType.value } : live;
  }
  if (!isInline(module)) return (message as { params?: Message }).params ?? make(module.schema);
  const { block, evidence, validator, abci = (live as ConsensusParams).abci } = message as ConsensusParams;
  return make(ConsensusParamsSchema, { block, evidence, validator, abci });
}

/** What two Cosmos handlers check beyond their module's `validate`. */
function handlerProblem({ module, before, next }: Update, height: bigint): string | undefined {
  if (module.name === "consensus") {
    const startOf = (params: Message): bigint => (params as ConsensusParams).abci?.voteExtensionsEnableHeight ?? 0n;
    return voteExtensionsProblem(startOf(before.live), startOf(next), height);
  }
  if (module.name !== "distribution") return undefined;
  const { baseProposerReward, bonusProposerReward } = next as DistributionParams;
  const isUnused = [baseProposerReward, bonusProposerReward].every((rate) => dec.fromField(rate || "0") === 0n);
  return isUnused ? undefined : "base_proposer_reward and bonus_proposer_reward must be 0";
}

function attempt(check: () => void): string | undefined {
  try {
    check();
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

async function stepOf(reader: Reader, sent: FileMessage, known: Replay["after"]): Promise<Omit<Step, "file">> {
  const { catalog } = reader;
  const { schema, message } = sent;
  const stateless = catalog.handlers.has(schema.typeName)
    ? attempt(() => catalog.handlers.get(schema.typeName)?.validate?.(message, catalog))
    : `${typeUrl(schema)} is not a message that this chain runs`;
  const module = catalog.modules.find((each) =>
    [each.updateAll, each.updateOne].some((m) => m?.typeName === schema.typeName),
  );
  const { authority, name: only } = message as Message & Partial<UpdateParamMsg>;
  // A single update that fails these checks may hold a value of any type.
  if (!module || (only !== undefined && stateless)) return { ...sent, update: undefined, refusal: stateless };

  const before = known.get(module) ?? (await standingOf(reader, module));
  const next = paramsAfter(module, message, only, before.live);
  const waits = module.name === "shared" && !hasSameTiming(next as SharedParams, before.live as SharedParams);
  const update = { module, only, before, next, waits };
  const refusal =
    stateless ??
    (authority === catalog.authority ? undefined : `the authority is ${catalog.authority}, not "${authority}"`) ??
    attempt(() => module.validate(next, catalog)) ??
    handlerProblem(update, reader.height + 1n);
  return { ...sent, update, refusal };
}

/** Each file is one transaction, so a refused message undoes the others in its file. */
export async function replay(reader: Reader, files: readonly OpenFile[]): Promise<Replay> {
  const steps: Step[] = [];
  let after: Replay["after"] = new Map();
  for (const file of files) {
    const draft = new Map(after);
    let isRefused = false;
    for (const sent of file.messages) {
      const step = { ...(await stepOf(reader, sent, draft)), file };
      steps.push(step);
      isRefused ||= step.refusal !== undefined;
      if (!step.update || step.refusal) continue;
      const { module, before, next, waits } = step.update;
      draft.set(module, { current: before.current, live: waits ? before.live : next, newest: next });
    }
    if (!isRefused) after = draft;
  }
  return { steps, after };
}
