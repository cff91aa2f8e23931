import type { Any } from "@bufbuild/protobuf/wkt";
import {
  type AnteStep,
  type Context,
  decode,
  mapError,
  pack,
  panic,
  sdkErrors,
  type Transaction,
  typeUrl,
} from "@satchel-chain/core";
import { PubKeySchema } from "@satchel-chain/core/types/cosmos.crypto.secp256k1";
import { secp256r1, toBase64 } from "@satchel-chain/crypto";
import { addressOfCredential } from "../credentials.js";
import { ModuleAccountSchema, ModuleCredentialSchema } from "../gen/index.js";
import type { AntePorts } from "../ports.js";
import { addressOfKey, countKeys, type PublicKey, readPublicKey } from "../public-keys.js";
import { accounts } from "../state.js";
import { searchableForms, signatureAt, signerAccount, signerAt } from "./signatures.js";

/** Noted on a transaction whose keys are those of its signers. */
const OWN_KEYS = "own keys";

const CREDENTIAL = typeUrl(ModuleCredentialSchema);

/** Stands for a key that a simulated transaction leaves out, so that storing one is in the estimate. */
const standInKey = (): Any => pack(PubKeySchema, { key: new Uint8Array(33).fill(2) });

/** Nothing for a module's credential. */
function offeredKey(packed: Any): PublicKey | undefined {
  const key = readPublicKey(packed);
  if (!key && packed.typeUrl !== CREDENTIAL) throw sdkErrors.txDecode(`${packed.typeUrl} is not a key that can sign`);
  return key;
}

/** Go reads a P-256 key as a point while it decodes it, and the other kinds as bytes. */
function requirePoints(key: PublicKey | undefined): void {
  if (key?.type === "multisig") key.members.forEach(requirePoints);
  else if (key?.type === "secp256r1" && key.bytes.length > 0 && !secp256r1.isPublicKey(key.bytes)) {
    throw sdkErrors.txDecode("a secp256r1 key is not on the curve");
  }
}

function requireOwner(ctx: Context, packed: Any, signer: string): void {
  const key = readPublicKey(packed);
  const bytes = mapError(
    () => (key ? addressOfKey(key) : addressOfCredential(decode(ModuleCredentialSchema, packed.value))),
    (error) => panic(error.message),
  );
  const owner = ctx.chain.addresses.account.fromBytes(bytes);
  if (owner !== signer) throw sdkErrors.invalidPubKey(`the key is that of ${owner}, not of the signer ${signer}`);
}

const isModuleAccount = (ctx: Context, address: string): boolean =>
  accounts.get(ctx.unmetered(), address)?.packed.typeUrl === typeUrl(ModuleAccountSchema);

function emitSignatures(ctx: Context, tx: Transaction): void {
  tx.authInfo.signerInfos.forEach(({ sequence }, i) => {
    const signer = signerAt(tx, i);
    if (!tx.body.unordered) ctx.emitEvent("tx", { acc_seq: `${signer}/${sequence}` });
    for (const form of searchableForms(signatureAt(tx, i))) ctx.emitEvent("tx", { signature: toBase64(form) });
  });
}

/** Stores each signer's key the first time that it is seen. */
export function setPublicKeys(ports: Pick<AntePorts, "auth">): AnteStep {
  const step: AnteStep = (ctx, tx) => {
    const simulating = ctx.mode === "simulate";
    tx.authInfo.signerInfos.forEach(({ publicKey }, i) => {
      const pubKey = publicKey ?? (simulating ? standInKey() : undefined);
      if (!pubKey) return;
      const signer = signerAt(tx, i);
      if (!simulating && !tx.verified.has(OWN_KEYS)) requireOwner(ctx, pubKey, signer);
      const account = signerAccount(ctx, signer, ports);
      if (account.pubKey) return;
      if (pubKey.typeUrl === CREDENTIAL && isModuleAccount(ctx, signer))
        throw sdkErrors.invalidPubKey("a module's account takes no key");
      ports.auth.setAccount(ctx, { ...account, pubKey });
    });
    if (!simulating) tx.verified.add(OWN_KEYS);
    emitSignatures(ctx, tx);
  };
  step.whileDecoding = ({ authInfo }) => {
    for (const { publicKey } of authInfo.signerInfos) if (publicKey) requirePoints(offeredKey(publicKey));
  };
  return step;
}

export function limitSignatures(ports: Pick<AntePorts, "auth">): AnteStep {
  return (ctx, tx) => {
    const limit = ports.auth.getParams(ctx).txSigLimit;
    let count = 0;
    for (const { publicKey } of tx.authInfo.signerInfos) {
      const key = publicKey && offeredKey(publicKey);
      count += key ? countKeys(key) : Number(publicKey !== undefined);
    }
    if (count > limit) throw sdkErrors.tooManySignatures(`${count} keys, and the limit is ${limit}`);
  };
}
