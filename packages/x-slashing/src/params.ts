import type { Duration } from "@bufbuild/protobuf/wkt";
import { dec, defineParams, fromDuration, type ModuleParams, SECOND, toDuration } from "@satchel-chain/core";
import { type ZodType, z } from "zod";
import { type Params, ParamsSchema } from "./gen/index.js";
import { state } from "./state.js";

const fraction = (initial: string, description: string): ZodType =>
  z
    .custom<Uint8Array>((value) => value !== null && dec.isFraction(value as Uint8Array), "must be from 0 to 1")
    .default(dec.toBytesField(dec.parse(initial)))
    .describe(description);

export const slashingParams: ModuleParams<Params> = defineParams(state, ParamsSchema, {
  signedBlocksWindow: z
    .bigint()
    .min(1n)
    .default(100n)
    .meta({ description: "How far back missed blocks count", unit: "blocks" }),
  minSignedPerWindow: fraction("0.5", "The part of the window that a validator must sign"),
  downtimeJailDuration: z
    .custom<Duration>((value) => fromDuration(value as Duration) > 0n, "must be above zero")
    .default(toDuration(600n * SECOND))
    .describe("How long a validator stays in jail for missing blocks"),
  slashFractionDoubleSign: fraction(
    "0.05",
    "The part of the stake that is burned for signing two blocks at one height",
  ),
  slashFractionDowntime: fraction("0.01", "The part of the stake that is burned for missing blocks"),
});
