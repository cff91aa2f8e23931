import { defineParams, intOf, type ModuleParams } from "@satchel-chain/core";
import { UPOKT, upokt } from "@satchel-chain/x-shared/rules";
import { z } from "zod";
import { invalidParam } from "./errors.js";
import { type Params, ParamsSchema } from "./gen/index.js";
import { state } from "./state.js";

const amount = z
  .object({
    denom: z.literal(UPOKT, { error: ({ input }) => `must be ${UPOKT}, not ${JSON.stringify(input)}` }),
    amount: z.string(),
  })
  .refine((coin) => intOf(coin.amount) >= 0n, { error: "must not be negative", path: ["amount"] });

const upoktParam = (initial: bigint, description: string): z.ZodType =>
  amount.default({ ...upokt(initial), denom: UPOKT }).meta({ description, unit: UPOKT });

export const proofParams: ModuleParams<Params> = defineParams(
  state,
  ParamsSchema,
  {
    proofRequestProbability: z
      // As in Go, NaN passes, which `z.number()` would refuse.
      .custom<number>((chance) => typeof chance === "number" && !(chance < 0 || chance > 1), "must be from 0 to 1")
      .default(0.25)
      .describe("The chance that a claim below the threshold must be proved"),
    proofRequirementThreshold: upoktParam(20_000_000n, "A claim worth this much or more must always be proved"),
    proofMissingPenalty: upoktParam(
      320_000_000n,
      "Burned from a supplier's stake when a required proof is missing or invalid",
    ),
    proofSubmissionFee: upoktParam(0n, "Paid by the supplier's operator for each proof that it submits"),
  },
  { key: "p_proof", invalid: invalidParam },
);
