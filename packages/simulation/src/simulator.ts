import type { Any } from "@bufbuild/protobuf/wkt";
import { type Context, coin, type SimulatedKey, type Simulation, type Simulator } from "@satchel-chain/core";
import { privateKeyFromSecret, secp256k1 } from "@satchel-chain/crypto";
import type { StateMachine } from "@satchel-chain/runtime";
import { paramsChange } from "./params.js";
import { Skip, seededRandom } from "./random.js";

/** A module that takes part, with what its operations are called with. */
export type Contributor = StateMachine["modules"][number] & { readonly simulation: Simulation };

/** An operation that is ready to be planned. */
export interface Task {
  readonly module: string;
  readonly name: string;
  plan(ctx: Context): Any | undefined;
}

/** What modules see, and the parts of it that only the run itself uses. */
export interface World extends Simulator {
  readonly contributors: readonly Contributor[];
  /** It holds grants for the authority's messages, as the DAO does on Pocket's networks. */
  readonly dao: string;
  /** The follow-ups that are due, and then `count` operations by weight. */
  tasksAt(height: bigint, count: number): Task[];
}

export async function loadContributors(machine: StateMachine): Promise<Contributor[]> {
  const loading = machine.modules.map(async (wired) => {
    const loaded = await wired.module.simulation?.();
    return loaded ? [{ ...wired, simulation: loaded.simulation }] : [];
  });
  return (await Promise.all(loading)).flat();
}

const PARAMS_WEIGHT = 4;

export function createWorld(machine: StateMachine, contributors: Contributor[], seed: number, accounts: number): World {
  const random = seededRandom(`${seed}`);
  const { account } = machine.chain.addresses;
  const { denom } = machine.definition;
  const keys = new Map<string, SimulatedKey>();
  for (let number = 0; number <= accounts; number++) {
    const privateKey = privateKeyFromSecret(`simulation ${seed}/${number}`);
    const publicKey = secp256k1.publicKey(privateKey);
    keys.set(account.fromBytes(secp256k1.address(publicKey)), { privateKey, publicKey });
  }
  const [dao = "", ...addresses] = keys.keys();
  let agenda: (Task & { height: bigint })[] = [];
  /** The module whose operation is being planned, to which its follow-ups are credited. */
  let planner = "";

  const weighted = contributors.flatMap((contributor) => {
    const { module, ports, simulation } = contributor;
    const own = Object.entries(simulation.operations ?? {}).map(([name, operation]) => ({
      name,
      weight: operation.weight,
      plan: (ctx: Context) => operation.plan(ctx, world, ports),
    }));
    if (simulation.params) {
      own.push({ name: "change-params", weight: PARAMS_WEIGHT, plan: (ctx) => paramsChange(ctx, world, contributor) });
    }
    return own.map((task) => ({ ...task, module: module.name }));
  });
  const totalWeight = weighted.reduce((sum, { weight }) => sum + weight, 0);

  function draw(): Task[] {
    let point = random.int(1, Math.max(totalWeight, 1));
    for (const task of weighted) {
      point -= task.weight;
      if (point <= 0) return [task];
    }
    return [];
  }

  const world: World = {
    ...random,
    ...{ contributors, denom, dao, addresses },
    names: ["anvil", "base", "celo"],
    address: () => random.pick(addresses),
    newAddress: () => account.fromBytes(random.bytes(20)),
    keyOf(address) {
      const key = keys.get(address);
      if (!key) throw new Skip();
      return key;
    },
    coin: (max) => coin(random.amount(max), denom),
    paramsChange: (ctx) =>
      paramsChange(ctx, world, random.pick(contributors.filter(({ simulation }) => simulation.params))),
    schedule: (height, name, plan) => void agenda.push({ height, module: planner, name, plan }),
    tasksAt(height, count) {
      const due = agenda.filter((task) => task.height <= height);
      agenda = agenda.filter((task) => task.height > height);
      return [...due, ...Array.from({ length: count }, draw).flat()].map((task) => ({
        ...task,
        plan(ctx) {
          planner = task.module;
          return task.plan(ctx);
        },
      }));
    },
  };
  return world;
}
