import type { Any } from "@bufbuild/protobuf/wkt";
import type { Init } from "./collections/stored-value.js";
import type { ChainEvent, Context } from "./context.js";
import type { Coin } from "./gen/cosmos.base.v1beta1.js";

/** The only source of chance in a simulation, so that a seed repeats a run. Ranges include both ends. */
export interface Random {
  int(min: number, max: number): number;
  bigint(min: bigint, max: bigint): bigint;
  /** From 1 to `max`, small as often as large. */
  amount(max: bigint): bigint;
  chance(probability: number): boolean;
  bytes(length: number): Uint8Array;
  /** If there is nothing to pick from, the operation that asked is skipped. */
  pick<T>(items: Iterable<T>): T;
  /** Up to `count` different items. */
  sample<T>(items: Iterable<T>, count: number): T[];
}

export interface SimulatedKey {
  readonly publicKey: Uint8Array;
  readonly privateKey: Uint8Array;
}

export interface Simulator extends Random {
  /** The denomination of fees and stakes. */
  readonly denom: string;
  /** The funded accounts that can sign. */
  readonly addresses: readonly string[];
  /** A few short names, for things that one module makes and others refer to, such as services. */
  readonly names: readonly string[];
  /** One of `addresses`. */
  address(): string;
  /** An address that nothing has used, and that cannot sign. */
  newAddress(): string;
  /** Skips the operation if the account cannot sign. */
  keyOf(address: string): SimulatedKey;
  /** Up to `max` of `denom`. */
  coin(max: bigint): Coin;
  /** A change of some module's parameters, which the chain's authority must sign. */
  paramsChange(ctx: Context): Any;
  /** Follows the present operation with another, in the block of that height. */
  schedule(height: bigint, name: string, plan: (ctx: Context) => Any | undefined): void;
}

export interface SimulatedOperation<Ports = unknown> {
  /** How often it is tried, against the others. A bank transfer has 100. */
  readonly weight: number;
  /**
   * Gives a message, which the simulator signs and sends, or nothing to skip. `ctx` has the next block's height and
   * the last block's state. The message may fail: refusals are worth testing too.
   */
  plan(ctx: Context, sim: Simulator, ports: Ports): Any | undefined;
}

/** What a module adds to a simulation. */
export interface Simulation<Ports = unknown, Params = object> {
  readonly operations?: Readonly<Record<string, SimulatedOperation<Ports>>>;
  /** Values for the genesis and for later changes, with periods short enough to end within a run. */
  params?(sim: Simulator): Init<Params>;
  /** Says what is wrong with the events that a block's hooks emitted, or nothing. */
  checkBlock?(ctx: Context, events: readonly ChainEvent[]): string | undefined;
}
