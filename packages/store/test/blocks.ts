import { sha256, utf8ToBytes } from "@satchel-chain/crypto";
import { Branch, type MultiStore } from "../src/index.js";

export async function commitBlock(store: MultiStore, write: (branch: Branch) => void): Promise<void> {
  const branch = new Branch(store.view());
  write(branch);
  store.stage(store.version + 1n, branch.changes());
  await store.commit();
}

/** A block that follows from its height alone: it adds, replaces and deletes keys in two stores. */
export function commitSeededBlock(store: MultiStore, writes = 40): Promise<void> {
  return commitBlock(store, (branch) => {
    for (let i = 0; i < writes; i++) {
      const noise = sha256(utf8ToBytes(`${store.version}/${i}`));
      const target = branch.store(i % 2 ? "bank" : "supplier");
      const key = `k${(noise[0]! * 256 + noise[1]!) % (writes * 3)}`;
      if (noise[2]! < 50) target.delete(key);
      else target.set(key, noise);
    }
  });
}
