import type { DescMessage, DescMethod, JsonObject, Message, MessageInitShape, MessageShape } from "@bufbuild/protobuf";
import {
  type BlockInfo,
  type ChainEvent,
  type Context,
  decode,
  encode,
  SECOND,
  typeUrl,
  unpackAny,
} from "@satchel-chain/core";
import type { ValidatorUpdate } from "@satchel-chain/core/types/tendermint.abci";
import { sha256, utf8ToBytes } from "@satchel-chain/crypto";
import { type AppState, assembleChain, type ChainDefinition } from "@satchel-chain/runtime";
import { Branch, emptyState } from "@satchel-chain/store/branch";

export interface TestChainOptions {
  /** Sections as in a genesis file's `app_state`. A module that has none starts from its defaults. */
  readonly appState?: AppState;
}

export interface Delivered {
  readonly response: Message;
  readonly events: readonly ChainEvent[];
}

export interface BlockChange {
  /** The end-of-block events of the block that closed, then the opening ones of the next. */
  readonly events: readonly ChainEvent[];
  readonly validators: readonly ValidatorUpdate[];
}

/** Modules running in memory, synchronously and without signatures or fees. A block is always open: the first at the start. */
export interface TestChain<Keepers> {
  readonly keepers: Keepers;
  /** The open block. What is written through it stays. */
  readonly ctx: Context;
  /** Checks and runs a message. If it fails this throws, and nothing is kept. */
  deliver<Schema extends DescMessage>(schema: Schema, message: MessageInitShape<Schema>): Delivered;
  /** Takes a method of a generated service, such as `Query.method.params`. */
  query<Method extends DescMethod>(
    method: Method,
    request?: MessageInitShape<Method["input"]>,
  ): MessageShape<Method["output"]>;
  /** Closes the open block and opens the next, five seconds later unless `block` gives a time. */
  nextBlock(block?: Partial<BlockInfo>): BlockChange;
  /** Goes on until the block of that height is open. */
  advanceTo(height: bigint): BlockChange;
  exportGenesis(): JsonObject;
  /** What each broken invariant says. */
  brokenInvariants(): string[];
}

const GENESIS_TIME = BigInt(Date.UTC(2026, 0, 1) / 1000) * SECOND;

export function testChain<Keepers>(
  definition: ChainDefinition<Keepers>,
  { appState = {} }: TestChainOptions = {},
): TestChain<Keepers> {
  const machine = assembleChain(definition);
  const state = new Branch(emptyState);
  let ctx = machine.context("genesis", state, { chainId: "test", height: 0n, time: GENESIS_TIME });

  function open(events: ChainEvent[], block?: Partial<BlockInfo>): void {
    const height = block?.height ?? ctx.height + 1n;
    const hash = sha256(utf8ToBytes(`block ${height}`));
    ctx = machine.context("finalize", state, { chainId: "test", height, time: ctx.time + 5n * SECOND, hash, ...block });
    machine.runHooks(ctx.with({ events }), "preBlock");
    machine.runHooks(ctx.with({ events }), "beginBlock");
  }

  function nextBlock(block?: Partial<BlockInfo>): BlockChange {
    const events: ChainEvent[] = [];
    const validators = machine.runHooks(ctx.with({ events }), "endBlock");
    open(events, block);
    return { events, validators };
  }

  machine.initGenesis(ctx, appState);
  open([]);

  return {
    keepers: machine.keepers,
    get ctx() {
      return ctx;
    },
    deliver(schema, init) {
      const sent = { typeUrl: typeUrl(schema), schema, message: decode(schema, encode(schema, init)) };
      const { response, events } = ctx.attempt((trial) => ctx.chain.dispatch(trial, sent));
      return { response: unpackAny(response, ctx.chain.registry).message, events };
    },
    query<Method extends DescMethod>(method: Method, request?: MessageInitShape<Method["input"]>) {
      const path = `/${method.parent.typeName}/${method.name}`;
      const route = machine.queries.get(path);
      if (!route) throw new Error(`no module answers ${path}`);
      const reply = route(ctx.scratch().with({ mode: "query" }), encode<DescMessage>(method.input, request ?? {}));
      return decode<Method["output"]>(method.output, reply);
    },
    nextBlock,
    advanceTo(height) {
      const changes: BlockChange[] = [];
      while (ctx.height < height) changes.push(nextBlock());
      return {
        events: changes.flatMap(({ events }) => events),
        validators: changes.flatMap(({ validators }) => validators),
      };
    },
    exportGenesis: () => machine.exportGenesis(ctx.scratch()),
    brokenInvariants: () =>
      ctx.chain.invariants.flatMap(({ module, name, check }) => {
        const problem = check(ctx.scratch());
        return problem === undefined ? [] : [`${module}/${name}: ${problem}`];
      }),
  };
}
