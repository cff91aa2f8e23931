import { defineParams, type ModuleParams } from "@satchel-chain/core";
import { z } from "zod";
import { invalidParam } from "./errors.js";
import { type Params, ParamsSchema } from "./gen/index.js";
import { addsUpToOne, type Portions } from "./rules/portions.js";
import { state } from "./state.js";

/** Go's checks name the values that they refuse, and so let through NaN, which `z.number()` would refuse. */
const floatUnless = (isRefused: (value: number) => boolean, problem: string): z.ZodType<number> =>
  z.custom<number>((value) => typeof value === "number" && !isRefused(value), problem);

const rate = floatUnless((value) => value < 0, "must not be negative");

/** Without the noise in a float's last digits. */
const sumOf = ({ dao, proposer, supplier, sourceOwner, application }: Portions<number>): number =>
  Number((dao + proposer + supplier + sourceOwner + application).toPrecision(12));

const portions = z
  .object({ dao: rate, proposer: rate, supplier: rate, sourceOwner: rate, application: rate })
  .refine(addsUpToOne, {
    error: ({ input }) => `the portions must add up to 1, not ${sumOf(input as Portions<number>)}`,
  })
  .default({ dao: 0.1, proposer: 0.05, supplier: 0.7, sourceOwner: 0.15, application: 0 });

export const tokenomicsParams: ModuleParams<Params> = defineParams(
  state,
  ParamsSchema,
  {
    mintAllocationPercentages: portions.describe("Who gets the global inflation, as fractions that add up to 1"),
    daoRewardAddress: z
      .string()
      .default("pokt1eeeksh2tvkh7wzmfrljnhw4wrhs55lcuvmekkw")
      .describe("The account that gets the DAO's portions and the reimbursement charges"),
    globalInflationPerClaim: rate
      .default(0.1)
      .describe("Minted on top of each settled upokt, and charged to the application too"),
    mintEqualsBurnClaimDistribution: portions.describe(
      "Who gets what is minted in place of the burned stake, as fractions that add up to 1",
    ),
    mintRatio: floatUnless((ratio) => ratio <= 0 || ratio > 1, "must be above 0 and at most 1")
      .default(1)
      .describe("The part of the burned stake that is minted again"),
    overservicingBonusMultiplier: z
      .bigint()
      .max(1000n)
      .default(1n)
      .describe("How many times its equal share of a session's budget a claim may get, from what others leave unused"),
  },
  {
    key: "p_tokenomics",
    invalid: invalidParam,
    fields: {
      daoRewardAddress(address, chain) {
        if (chain.addresses.account.isValid(address)) return;
        throw invalidParam(`dao_reward_address: ${JSON.stringify(address)} is no address`);
      },
    },
  },
);
