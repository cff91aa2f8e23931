import { checkField, type Genesis } from "@satchel-chain/core";
import { checkList } from "@satchel-chain/x-shared/rules";
import { type Claim, type GenesisState, GenesisStateSchema, type Proof } from "./gen/index.js";
import { proofParams } from "./params.js";
import { claims, keyOf, proofs, setClaim } from "./state.js";

const nameOf = (entry: Claim | Proof): string => keyOf(entry).join("/");

export const genesis: Genesis<GenesisState> = {
  schema: GenesisStateSchema,
  initial: () => ({ params: proofParams.defaults }),
  validate({ params, claimList, proofList }, chain) {
    checkList("claim_list", claimList, nameOf, ({ rootHash }, path) => {
      if (rootHash.length === 0) throw new Error(`${path}.root_hash: missing`);
    });
    checkList("proof_list", proofList, nameOf);
    checkField("params", () => proofParams.validate(params, chain));
  },
  init(ctx, { params, claimList, proofList }) {
    for (const claim of claimList) setClaim(ctx, claim);
    for (const proof of proofList) proofs.set(ctx, keyOf(proof), proof);
    proofParams.set(ctx, params ?? proofParams.defaults);
  },
  export: (ctx) => ({
    params: proofParams.get(ctx),
    claimList: [...claims.values(ctx)],
    proofList: [...proofs.values(ctx)],
  }),
};
