import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { make } from "@satchel-chain/core";
import { type PublicKey, PublicKeySchema } from "@satchel-chain/core/types/tendermint.crypto";
import { concatBytes, ed25519, equalBytes, fromBase64, toBase64, toHex } from "@satchel-chain/crypto";
import { hashToJson, publicKeyToJson } from "../comet/json.js";

const PRIVATE_KEY_TYPE = "tendermint/PrivKeyEd25519";

/** The Ed25519 key of a validator or of a node. */
export interface CometKey {
  /** The seed of 32 bytes. */
  privateKey: Uint8Array;
  pubKey: PublicKey;
  address: Uint8Array;
}

/** From a seed of 32 bytes, or a random one. */
export function createCometKey(seed: Uint8Array = ed25519.generatePrivateKey()): CometKey {
  const value = ed25519.publicKey(seed);
  return {
    privateKey: Uint8Array.from(seed.subarray(0, 32)),
    pubKey: make(PublicKeySchema, { sum: { case: "ed25519", value } }),
    address: ed25519.address(value),
  };
}

export function nodeId(nodeKey: CometKey): string {
  return toHex(nodeKey.address);
}

const keyBytes = ({ privateKey }: CometKey): Uint8Array => concatBytes(privateKey, ed25519.publicKey(privateKey));

/** Reads `priv_validator_key.json` or `node_key.json`. No error quotes the file, since it holds a secret. */
export function readKeyFile(path: string): CometKey {
  const invalid = (why: string): Error => new Error(`${path}: ${why}`);
  const text = readFileSync(path, "utf8").replace(/^\uFEFF/, "");
  let file: { priv_key?: { type?: unknown; value?: unknown } } | null;
  try {
    file = JSON.parse(text);
  } catch {
    throw invalid("the file is not JSON");
  }
  const { type, value } = file?.priv_key ?? {};
  if (type !== PRIVATE_KEY_TYPE) throw invalid(`priv_key.type must be ${PRIVATE_KEY_TYPE}`);
  if (typeof value !== "string" || !/^[A-Za-z\d+/]{86}==$/.test(value)) {
    throw invalid("priv_key.value must be 64 bytes in base64");
  }
  const bytes = fromBase64(value);
  const key = createCometKey(bytes);
  if (!equalBytes(bytes, keyBytes(key))) throw invalid("priv_key.value is damaged: its two halves do not match");
  return key;
}

function writeKeyFile(path: string, key: CometKey, publicFields: object): void {
  const file = { ...publicFields, priv_key: { type: PRIVATE_KEY_TYPE, value: toBase64(keyBytes(key)) } };
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  writeFileSync(path, `${JSON.stringify(file, null, 2)}\n`, { mode: 0o600, flag: "wx", flush: true });
}

/** Writes `priv_validator_key.json`, for its owner alone. Throws if the file exists: a key is never overwritten. */
export function writeValidatorKeyFile(path: string, key: CometKey): void {
  writeKeyFile(path, key, { address: hashToJson(key.address), pub_key: publicKeyToJson(key.pubKey) });
}

/** Writes `node_key.json`, for its owner alone. Throws if the file exists: a key is never overwritten. */
export function writeNodeKeyFile(path: string, key: CometKey): void {
  writeKeyFile(path, key, {});
}
