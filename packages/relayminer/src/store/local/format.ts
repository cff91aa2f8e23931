// version                 the format's number, as text
// tree/<tree>             its terms and its seal, as JSON
// seen/<tree>/<relay id>  flags, for each relay that was counted
// leaf/<tree>/<path>      flags, then a mined relay
//
// From format 2, every value but the version comes after a checksum.
import { bytesToUtf8, utf8ToBytes } from "@satchel-chain/crypto";
import { unseal } from "@satchel-chain/leveldb";
import { sealed } from "./checked.js";
import type { Database, Entry } from "./database.js";

const FORMAT_VERSION = 2;
export const VERSION: Entry = ["version", utf8ToBytes(`${FORMAT_VERSION}`)];
/** Release 0.1.0 refuses it, as it must once any value has changed. */
const UPGRADING: Entry = ["version", utf8ToBytes("1 to 2")];

/** It can be cut short and run again. */
async function addChecksums(database: Database): Promise<void> {
  await database.write([UPGRADING], true);
  for (const prefix of ["tree/", "seen/", "leaf/"]) {
    for await (const batch of database.read(prefix)) {
      await database.write(batch.filter((entry) => !unseal(...entry)).map(sealed), false);
    }
  }
}

/** Marks a new store, upgrades an older one, and refuses any other. */
export async function requireFormat(database: Database, dir: string | undefined): Promise<void> {
  let version: string | undefined;
  for await (const [entry] of database.read(VERSION[0])) version = entry && bytesToUtf8(entry[1]);
  if (version === `${FORMAT_VERSION}`) return;
  if (version === "1" || version === bytesToUtf8(UPGRADING[1])) await addChecksums(database);
  else if (version !== undefined) {
    throw new Error(
      `the relay store ${dir} has format ${version}, and this release reads up to ${FORMAT_VERSION}: upgrade it`,
    );
  }
  await database.write([VERSION], true);
}
