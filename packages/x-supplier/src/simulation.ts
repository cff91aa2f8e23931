import { amountOf, pack, type Simulation, type Simulator } from "@satchel-chain/core";
import { upokt } from "@satchel-chain/x-shared/rules";
import { RPCType } from "@satchel-chain/x-shared/types";
import { MsgStakeSupplierSchema, MsgUnstakeSupplierSchema, type Params } from "./gen/index.js";
import { supplierParams } from "./params.js";
import type { SupplierPorts } from "./ports.js";
import { suppliers } from "./state.js";

function offer(sim: Simulator, serviceId: string) {
  const first = sim.bigint(1n, 100n);
  const percentages = [first, 100n - first].filter((each) => each > 0n);
  const revShare = sim
    .sample([...sim.addresses, sim.newAddress()], percentages.length)
    .map((address, position) => ({ address, revSharePercentage: percentages[position] ?? 0n }));
  return { serviceId, endpoints: [{ url: "https://supplier.example", rpcType: RPCType.JSON_RPC }], revShare };
}

export const simulation: Simulation<SupplierPorts, Params> = {
  params: (sim) => ({ minStake: sim.coin(5_000_000n), stakingFee: sim.coin(1000n) }),
  operations: {
    stake: {
      weight: 60,
      plan(ctx, sim, { service }) {
        const operatorAddress = sim.address();
        const current = suppliers.get(ctx, operatorAddress);
        const ownerAddress = current?.ownerAddress ?? sim.pick([operatorAddress, sim.address()]);
        const signer = sim.chance(0.8) ? operatorAddress : ownerAddress;
        const known = sim.names.filter((id) => service.getService(ctx, id));
        const floor = amountOf(sim.pick([current?.stake, undefined]) ?? supplierParams.get(ctx).minStake);
        return pack(MsgStakeSupplierSchema, {
          signer,
          operatorAddress,
          ownerAddress: signer === ownerAddress && sim.chance(0.1) ? sim.address() : ownerAddress,
          stake: upokt(floor + sim.amount(1_000_000_000n)),
          services: signer === operatorAddress ? sim.sample(known, sim.int(1, 3)).map((id) => offer(sim, id)) : [],
        });
      },
    },
    unstake: {
      weight: 15,
      plan(ctx, sim) {
        const { ownerAddress, operatorAddress } = sim.pick(suppliers.values(ctx));
        return pack(MsgUnstakeSupplierSchema, { signer: sim.pick([ownerAddress, operatorAddress]), operatorAddress });
      },
    },
  },
};
