import { make, type ParamsDescription } from "@satchel-chain/core";
import { type ConsensusParams, ConsensusParamsSchema } from "@satchel-chain/core/types/tendermint.types";
import { consensusParamsProblem } from "@satchel-chain/x-consensus";

const MEANINGS: Readonly<Record<string, string>> = {
  block: "The limits of a block; -1 is the most that the engine allows",
  evidence: "How old and how large evidence against a validator may be",
  validator: "The kinds of key that validators may use",
  abci: "When vote extensions start; 0 is never",
};

/** The engine's parameters, described as a module's are. */
export const consensusParams: Pick<ParamsDescription, "schema" | "defaults" | "fields" | "validate"> = {
  schema: ConsensusParamsSchema,
  defaults: make(ConsensusParamsSchema),
  fields: ConsensusParamsSchema.fields.map((field) => ({
    field,
    description: MEANINGS[field.name] ?? "Set by the chain",
    unit: undefined,
    derived: !(field.name in MEANINGS),
  })),
  validate(params = make(ConsensusParamsSchema)) {
    const problem = consensusParamsProblem(params as ConsensusParams);
    if (problem) throw new Error(problem);
  },
};
