import { checkField, forEachEntry, type Genesis, requireAddress } from "@satchel-chain/core";
import { checkCommissionRates, readConsensusKey } from "@satchel-chain/x-staking/rules";
import { toNewValidator } from "./candidates.js";
import { type GenesisState, GenesisStateSchema, type Policy } from "./gen/index.js";
import { getPolicy, policyFrom, validatePolicy } from "./policy.js";
import { pending, policy } from "./state.js";

/** A section without a policy, as the Go module writes it, gets the same one on every node, whatever `initial` is. */
export const poaGenesis = (initial: Policy): Genesis<GenesisState> => ({
  schema: GenesisStateSchema,
  initial: () => ({ policy: initial }),
  validate(genesis, chain) {
    checkField("policy", () => genesis.policy && validatePolicy(genesis.policy, chain));
    const seen = new Set<string>();
    forEachEntry("vals", genesis.vals, (candidate) => {
      const { validatorAddress, pubkey, commission } = toNewValidator(candidate);
      requireAddress(chain.addresses.validator, validatorAddress, "validator");
      readConsensusKey(pubkey);
      checkCommissionRates(commission);
      if (seen.has(validatorAddress.toLowerCase())) throw new Error(`${validatorAddress} is listed twice`);
      seen.add(validatorAddress.toLowerCase());
    });
  },
  init(ctx, genesis) {
    policy.set(ctx, genesis.policy ?? policyFrom({}));
    for (const candidate of genesis.vals) pending.set(ctx, candidate.operatorAddress, candidate);
  },
  export: (ctx) => ({ vals: [...pending.values(ctx)], policy: getPolicy(ctx) }),
});
