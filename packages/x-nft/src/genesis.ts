import type { ChainBasics, Genesis } from "@satchel-chain/core";
import { type GenesisState, GenesisStateSchema, type NFT } from "./gen/index.js";
import { nftKeeper } from "./keeper.js";
import { requireToken } from "./lookups.js";
import { classes, owners } from "./state.js";

function addNew(ids: Set<string>, id: string, field: string): void {
  if (id === "") throw new Error(`${field}: missing`);
  if (ids.has(id)) throw new Error(`${field}: ${JSON.stringify(id)} is listed twice`);
  ids.add(id);
}

function validate(genesis: GenesisState, { addresses }: ChainBasics): void {
  const classIds = new Set<string>();
  for (const [i, { id }] of genesis.classes.entries()) addNew(classIds, id, `classes[${i}].id`);
  const tokenIds = new Map([...classIds].map((id) => [id, new Set<string>()]));
  for (const [i, { owner, nfts }] of genesis.entries.entries()) {
    if (!addresses.account.isValid(owner))
      throw new Error(`entries[${i}].owner: ${JSON.stringify(owner)} is no address`);
    for (const [j, { classId, id }] of nfts.entries()) {
      const ids = tokenIds.get(classId);
      if (!ids) throw new Error(`entries[${i}].nfts[${j}].class_id: there is no class ${JSON.stringify(classId)}`);
      addNew(ids, id, `entries[${i}].nfts[${j}].id`);
    }
  }
}

export const nftGenesis: Genesis<GenesisState> = {
  schema: GenesisStateSchema,
  initial: () => ({}),
  validate,
  init(ctx, genesis) {
    for (const each of genesis.classes) nftKeeper.createClass(ctx, each);
    for (const { owner, nfts } of genesis.entries) for (const token of nfts) nftKeeper.mint(ctx, token, owner);
  },
  export(ctx) {
    const held = new Map<string, NFT[]>();
    for (const [key, owner] of owners.entries(ctx)) {
      const nfts = held.get(owner) ?? [];
      nfts.push(requireToken(ctx, ...key));
      held.set(owner, nfts);
    }
    const entries = [...held.keys()].sort().map((owner) => ({ owner, nfts: held.get(owner) }));
    return { classes: [...classes.values(ctx)], entries };
  },
};
