import { type Coin, defineParams, type ModuleParams } from "@satchel-chain/core";
import { positiveUpoktRule, upokt } from "@satchel-chain/x-shared/rules";
import { z } from "zod";
import { paramInvalid } from "./errors.js";
import { type Params, ParamsSchema } from "./gen/index.js";
import { state } from "./state.js";

export const gatewayParams: ModuleParams<Params> = defineParams(
  state,
  ParamsSchema,
  {
    minStake: z
      .custom<Coin>(...positiveUpoktRule)
      .default(upokt(100n))
      .describe("The least that a gateway may stake")
      .meta({ unit: "upokt" }),
  },
  { key: "p_gateway", invalid: (detail) => paramInvalid(detail) },
);
