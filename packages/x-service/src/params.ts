import { type Coin, defineParams, type ModuleParams } from "@satchel-chain/core";
import { positiveUpoktRule, upokt } from "@satchel-chain/x-shared/rules";
import { z } from "zod";
import { paramInvalid } from "./errors.js";
import { type Params, ParamsSchema } from "./gen/index.js";
import { state } from "./state.js";

export const serviceParams: ModuleParams<Params> = defineParams(
  state,
  ParamsSchema,
  {
    addServiceFee: z
      .custom<Coin>(...positiveUpoktRule)
      .default(upokt(1n))
      .describe("What it costs to add a service")
      .meta({ unit: "upokt" }),
    targetNumRelays: z
      .bigint()
      .min(1n)
      .default(100_000n)
      .describe("How many of a service's relays in a session should be mined")
      .meta({ unit: "relays" }),
  },
  { key: "p_service", invalid: (detail) => paramInvalid(detail) },
);
