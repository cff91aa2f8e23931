import { type Client, isQueryError } from "@satchel-chain/client";
import { Query as Suppliers } from "@satchel-chain/x-supplier/types";
import type { Digest } from "./block.js";
import { normalAddress, shareOf } from "./entry.js";

const QUERIES_AT_ONCE = 8;

/** Where the node has pruned that block's state, the present owner stands in. Empty if the supplier is gone too. */
async function ownerAt(client: Client, operatorAddress: string, height: number): Promise<string> {
  for (const at of [{ height: BigInt(height) }, {}]) {
    try {
      const { supplier } = await client.query(Suppliers).supplier({ operatorAddress, dehydrated: true }, at);
      return normalAddress(supplier?.ownerAddress ?? "");
    } catch (error) {
      if (!isQueryError(error)) throw error;
    }
  }
  return "";
}

/**
 * Gives each entry its supplier's owner, and each owner the slashes of its stake. `owners` holds them by operator as of
 * the block before, and is brought up to this one.
 */
export async function assignOwners(client: Client, digest: Digest, owners: Map<string, string>): Promise<void> {
  const entries = digest.entries.filter(({ supplier }) => supplier !== "");
  const learn = (supplier: string, owner: string): void => {
    if (owners.get(supplier) !== owner) digest.newOwners.set(supplier, owner);
    owners.set(supplier, owner);
  };
  for (const supplier of digest.newOwners.keys()) owners.delete(supplier);
  for (const { supplier, owner } of entries) if (owner) learn(supplier, owner);

  const unknown = [...new Set(entries.map(({ supplier }) => supplier))].filter((supplier) => !owners.has(supplier));
  while (unknown.length > 0) {
    const asked = unknown.splice(0, QUERIES_AT_ONCE);
    await Promise.all(asked.map(async (each) => learn(each, await ownerAt(client, each, digest.height))));
  }

  for (const entry of entries) {
    entry.owner = owners.get(entry.supplier) ?? "";
    if (entry.owner && entry.ofSupplier.slashed > 0n) shareOf(entry, entry.owner).slashed = entry.ofSupplier.slashed;
  }
}
