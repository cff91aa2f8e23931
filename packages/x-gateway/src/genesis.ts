import { checkField, type Genesis } from "@satchel-chain/core";
import { checkList, positiveUpoktProblem, requireAccountAddress } from "@satchel-chain/x-shared/rules";
import { invalidAddress, invalidStake } from "./errors.js";
import { type GenesisState, GenesisStateSchema } from "./gen/index.js";
import { gatewayParams } from "./params.js";
import { gateways } from "./state.js";

export const gatewayGenesis: Genesis<GenesisState> = {
  schema: GenesisStateSchema,
  initial: () => ({ params: gatewayParams.defaults }),
  validate(genesis, chain) {
    checkList(
      "gateway_list",
      genesis.gatewayList,
      ({ address }) => address,
      ({ address, stake }, path) => {
        checkField(`${path}.address`, () => requireAccountAddress(chain, address, "gateway", invalidAddress));
        const problem = positiveUpoktProblem(stake);
        if (problem) throw invalidStake(`${path}.stake: ${problem}`);
      },
    );
    checkField("params", () => gatewayParams.validate(genesis.params, chain));
  },
  init(ctx, genesis) {
    gatewayParams.set(ctx, genesis.params ?? gatewayParams.defaults);
    for (const gateway of genesis.gatewayList) gateways.set(ctx, gateway.address, gateway);
  },
  export: (ctx) => ({ params: gatewayParams.get(ctx), gatewayList: [...gateways.values(ctx)] }),
};
