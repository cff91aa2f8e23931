import { type AnteStep, type Context, chargeGas, sdkErrors, type Transaction } from "@satchel-chain/core";
import type { Params } from "../gen/index.js";
import type { AntePorts } from "../ports.js";
import { type PublicKey, readPublicKey } from "../public-keys.js";
import { askingForWaiver, isWaived } from "./fee.js";
import { type Signature, signatureAt, signedMembers, signerAccount, signerAt } from "./signatures.js";

/** The room that one signature and its key take in a transaction. */
const SIGNATURE_BYTES = 112;

function isComplete(signature: Signature): boolean {
  return "parts" in signature
    ? signature.parts.length > 0 && signature.parts.every(isComplete)
    : signature.bytes.length > 0;
}

/** How much longer a simulated transaction may be once it is signed. */
function missingBytes(ctx: Context, tx: Transaction, params: Params, { auth }: Pick<AntePorts, "auth">): number {
  return tx.signers().reduce((total, signer, i) => {
    if (tx.authInfo.signerInfos[i]?.modeInfo && isComplete(signatureAt(tx, i))) return total;
    const known = auth.getAccount(ctx, signer)?.pubKey;
    const isMultisig = known && readPublicKey(known)?.type === "multisig";
    return total + SIGNATURE_BYTES * (isMultisig ? Number(params.txSigLimit) : 1);
  }, 0);
}

export function chargeForSize(ports: Pick<AntePorts, "auth">): AnteStep {
  return (ctx, tx) => {
    const params = ports.auth.getParams(ctx);
    const size = tx.bytes.length + (ctx.mode === "simulate" ? missingBytes(ctx, tx, params, ports) : 0);
    chargeGas(ctx.gas, params.txSizeCostPerByte * BigInt(size), "txSize");
  };
}

function charge(ctx: Context, key: PublicKey, signature: Signature, params: Params): void {
  if (key.type === "multisig") {
    if (!("parts" in signature)) throw new Error("a multisig account cannot sign with a single signature");
    for (const [member, part] of signedMembers(key.members, signature)) charge(ctx, member, part, params);
    return;
  }
  if (key.credential) throw sdkErrors.invalidPubKey("a module's credential cannot sign");
  const cost = key.type === "ed25519" ? params.sigVerifyCostEd25519 : params.sigVerifyCostSecp256k1;
  chargeGas(ctx.gas, key.type === "secp256r1" ? cost / 2n : cost, "signature");
}

export function chargeForSignatures(ports: Pick<AntePorts, "auth" | "waivesFee">): AnteStep {
  return askingForWaiver(ports, (ctx, tx) => {
    const params = ports.auth.getParams(ctx);
    const waived = isWaived(ctx, tx, ports);
    for (let i = 0; i < tx.authInfo.signerInfos.length; i++) {
      const { address, pubKey } = signerAccount(ctx, signerAt(tx, i), ports);
      if (waived) continue;
      const key = pubKey && readPublicKey(pubKey);
      if (!key) throw sdkErrors.invalidPubKey(`${address} has no key that can sign`);
      charge(ctx, key, signatureAt(tx, i), params);
    }
  });
}
