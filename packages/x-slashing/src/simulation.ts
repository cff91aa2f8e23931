import { dec, pack, SECOND, type Simulation, toDuration } from "@satchel-chain/core";
import { MsgUnjailSchema, type Params } from "./gen/index.js";
import type { SlashingPorts } from "./ports.js";
import { signingInfos } from "./state.js";

const fraction = (text: string): Uint8Array => dec.toBytesField(dec.parse(text));

export const simulation: Simulation<SlashingPorts, Params> = {
  params: (sim) => ({
    signedBlocksWindow: sim.bigint(5n, 15n),
    downtimeJailDuration: toDuration(sim.bigint(5n, 60n) * SECOND),
    slashFractionDowntime: fraction(sim.pick(["0", "0.01", "0.37"])),
    slashFractionDoubleSign: fraction(sim.pick(["0.05", "0.5", "1"])),
  }),
  operations: {
    unjail: {
      weight: 15,
      plan(ctx, sim, { staking }) {
        const known = [...signingInfos.keys(ctx)].flatMap((key) => staking.validatorByConsensusAddress(ctx, key) ?? []);
        return pack(MsgUnjailSchema, { validatorAddr: sim.pick(known.filter(({ jailed }) => jailed)).operatorAddress });
      },
    },
  },
};
