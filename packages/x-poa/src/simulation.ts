import { type Context, dec, pack, type Simulation, type Simulator } from "@satchel-chain/core";
import { PubKeySchema } from "@satchel-chain/core/types/cosmos.crypto.ed25519";
import * as poa from "./gen/index.js";
import { adminOf } from "./policy.js";
import type { PoaPorts } from "./ports.js";
import { pending } from "./state.js";

const operators = ({ chain: { addresses } }: Context, sim: Simulator): string[] =>
  sim.addresses.map((address) => addresses.validator.fromBinary(addresses.account.toBinary(address)));

const byAdmin = (ctx: Context, validatorAddress: string) => ({ sender: adminOf(ctx), validatorAddress });

const someValidator = (ctx: Context, sim: Simulator, { staking }: PoaPorts): string =>
  sim.pick(operators(ctx, sim).filter((operator) => staking.getValidator(ctx, operator)));

export const simulation: Simulation<PoaPorts> = {
  operations: {
    "create-validator": {
      weight: 20,
      plan(ctx, sim) {
        const rate = dec.toField(dec.parse(sim.pick(["0", "0.1", "1"])));
        return pack(poa.MsgCreateValidatorSchema, {
          validatorAddress: sim.pick(operators(ctx, sim)),
          pubkey: pack(PubKeySchema, { key: sim.bytes(32) }),
          description: { moniker: "simulated" },
          commission: { rate, maxRate: rate, maxChangeRate: rate },
        });
      },
    },
    "set-power": {
      weight: 40,
      plan(ctx, sim, ports) {
        const operator = sim.chance(0.4) ? sim.pick(pending.keys(ctx)) : someValidator(ctx, sim, ports);
        const power = sim.bigint(1n, 5_000_000_000n);
        return pack(poa.MsgSetPowerSchema, { ...byAdmin(ctx, operator), power, unsafe: sim.chance(0.3) });
      },
    },
    remove: {
      weight: 12,
      plan: (ctx, sim, ports) => pack(poa.MsgRemoveValidatorSchema, byAdmin(ctx, someValidator(ctx, sim, ports))),
    },
    "remove-pending": {
      weight: 4,
      plan: (ctx, sim) => pack(poa.MsgRemovePendingSchema, byAdmin(ctx, sim.pick(pending.keys(ctx)))),
    },
  },
};
