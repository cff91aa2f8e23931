// A module's credential stands in an account as its key. It decodes wherever a key does, and can sign nothing.
import { concatBytes, sha256, utf8ToBytes } from "@satchel-chain/crypto";
import type { ModuleCredential } from "./gen/index.js";

const derive = (parent: Uint8Array, key: Uint8Array): Uint8Array => sha256(concatBytes(sha256(parent), key));

/** The bytes of its address, by Cosmos ADR-028. */
export function addressOfCredential(credential: Pick<ModuleCredential, "moduleName" | "derivationKeys">): Uint8Array {
  const name = utf8ToBytes(credential.moduleName);
  const [first, ...others] = credential.derivationKeys;
  if (!first) return sha256(name).slice(0, 20);
  return others.reduce(derive, derive(utf8ToBytes("module"), concatBytes(name, Uint8Array.of(0), first)));
}
