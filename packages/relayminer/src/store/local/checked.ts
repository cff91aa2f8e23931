// LevelDB does not check what it reads, so each value carries a checksum of itself and its key.
import { seal, unseal } from "@satchel-chain/leveldb";
import type { Database, Entry } from "./database.js";

/** A copy, as what `seal` gives lasts only until its next call. */
export const sealed = ([key, value]: Entry): Entry => [key, Buffer.from(seal(key, value))];

/** Leaves out a record that is not as it was written, and tells of it each time. */
export async function* readChecked(
  database: Database,
  prefix: string,
  onDamaged: (entry: Entry) => void,
): AsyncGenerator<Entry[]> {
  for await (const batch of database.read(prefix)) {
    const whole: Entry[] = [];
    for (const entry of batch) {
      const value = unseal(...entry);
      if (value) whole.push([entry[0], value]);
      else onDamaged(entry);
    }
    yield whole;
  }
}
