import { pack, type Simulation } from "@satchel-chain/core";
import { MsgAddServiceSchema, MsgTransferServiceSchema, type Params } from "./gen/index.js";
import { services } from "./state.js";

export const simulation: Simulation<unknown, Params> = {
  // A low target makes a few relays enough to raise the difficulty.
  params: (sim) => ({ addServiceFee: sim.coin(1_000_000n), targetNumRelays: sim.pick([3n, 10n, 100_000n]) }),
  operations: {
    "add-or-update": {
      weight: 40,
      plan(ctx, sim) {
        const id = sim.pick(sim.names);
        const existing = services.get(ctx, id);
        if (existing && sim.chance(0.7)) return undefined;
        const ownerAddress = existing?.ownerAddress ?? sim.address();
        const service = { id, name: id, ownerAddress, computeUnitsPerRelay: sim.amount(100_000n) };
        return pack(MsgAddServiceSchema, { ownerAddress, service });
      },
    },
    transfer: {
      weight: 5,
      plan(ctx, sim) {
        const { id, ownerAddress } = sim.pick(services.values(ctx));
        return pack(MsgTransferServiceSchema, { serviceId: id, ownerAddress, newOwnerAddress: sim.address() });
      },
    },
  },
};
