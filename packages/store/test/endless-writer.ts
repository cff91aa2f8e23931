// Commits seeded blocks until it is killed, and prints each version once its commit has returned.
import { MultiStore } from "../src/index.js";
import { commitSeededBlock } from "./blocks.js";

const store = await MultiStore.open({ dir: process.argv[2], pruning: { keepRecent: 2, interval: 2 } });
for (;;) {
  await commitSeededBlock(store);
  console.log(String(store.version));
}
