import { type Coin, defineParams, type ModuleParams } from "@satchel-chain/core";
import { positiveUpoktRule, upokt } from "@satchel-chain/x-shared/rules";
import { z } from "zod";
import { paramInvalid } from "./errors.js";
import { type Params, ParamsSchema } from "./gen/index.js";
import { state } from "./state.js";

export const applicationParams: ModuleParams<Params> = defineParams(
  state,
  ParamsSchema,
  {
    maxDelegatedGateways: z
      .bigint()
      .min(1n)
      .default(7n)
      .describe("How many gateways an application may delegate to")
      .meta({ unit: "gateways" }),
    minStake: z
      .custom<Coin>(...positiveUpoktRule)
      .default(upokt(1_000_000n))
      .describe("The least that an application may stake; one that falls below it is unbonded")
      .meta({ unit: "upokt" }),
  },
  { key: "p_application", invalid: (detail) => paramInvalid(detail) },
);
