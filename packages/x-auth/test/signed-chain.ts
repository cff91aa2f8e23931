import { p256 } from "@noble/curves/nist.js";
import { aminoSignBytes, coin, directSignBytes, encode, make, pack, parseDecCoins, SECOND } from "@satchel-chain/core";
import { PubKeySchema as Ed25519Schema } from "@satchel-chain/core/types/cosmos.crypto.ed25519";
import { LegacyAminoPubKeySchema } from "@satchel-chain/core/types/cosmos.crypto.multisig";
import { MultiSignatureSchema } from "@satchel-chain/core/types/cosmos.crypto.multisig.v1beta1";
import { PubKeySchema as Secp256k1Schema } from "@satchel-chain/core/types/cosmos.crypto.secp256k1";
import { PubKeySchema as Secp256r1Schema } from "@satchel-chain/core/types/cosmos.crypto.secp256r1";
import { SignMode } from "@satchel-chain/core/types/cosmos.tx.signing.v1beta1";
import {
  AuthInfoSchema,
  SignDocDirectAuxSchema,
  TxBodySchema,
  TxRawSchema,
} from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import { ed25519, encodeBech32, privateKeyFromSecret, secp256k1 } from "@satchel-chain/crypto";
import { assembleChain, defineChain } from "@satchel-chain/runtime";
import { Branch, emptyState } from "@satchel-chain/store/branch";
import { bankModule, MsgSendSchema } from "@satchel-chain/x-bank";
import { addressOfKey, authModule, defaultAnteSteps, readPublicKey } from "../src/index.js";

export const NOW = 1_800_000_000n * SECOND;
export const upokt = (amount) => [coin(amount, "upokt")];

const signer = (pubKey, modeInfo, sign) => ({
  address: encodeBech32("pokt", addressOfKey(readPublicKey(pubKey))),
  pubKey,
  modeInfo,
  sign,
});

const CURVES = {
  secp256k1: [Secp256k1Schema, secp256k1.publicKey, secp256k1.sign],
  ed25519: [Ed25519Schema, ed25519.publicKey, ed25519.sign],
  secp256r1: [Secp256r1Schema, p256.getPublicKey, p256.sign],
};

export function single(name, curve = "secp256k1", mode = SignMode.DIRECT) {
  const [schema, publicKey, sign] = CURVES[curve];
  const secret = privateKeyFromSecret(name);
  const modeInfo = { sum: { case: "single", value: { mode } } };
  return signer(pack(schema, { key: publicKey(secret) }), modeInfo, (bytesFor) => sign(bytesFor(mode), secret));
}

/** `signing` holds, at each position, whoever signs for that member, if anyone does. */
export function multisig(threshold, members, signing = members) {
  const present = signing.filter(Boolean);
  const bits = signing.reduce((byte, member, i) => (member ? byte | (0x80 >> i) : byte), 0);
  const bitarray = { extraBitsStored: signing.length % 8, elems: Uint8Array.of(bits) };
  return signer(
    pack(LegacyAminoPubKeySchema, { threshold, publicKeys: members.map((member) => member.pubKey) }),
    { sum: { case: "multi", value: { bitarray, modeInfos: present.map((member) => member.modeInfo) } } },
    (bytesFor) => encode(MultiSignatureSchema, { signatures: present.map((member) => member.sign(bytesFor)) }),
  );
}

/** Accounts and a bank behind the default ante steps, with 1,000,000upokt for each of `funded`. */
export function signedChain(funded, { minGasPrices = "", ...antePorts } = {}) {
  const machine = assembleChain(
    defineChain({
      name: "test",
      version: "0",
      addressPrefix: "pokt",
      denom: "upokt",
      modules: [authModule(), bankModule()],
      ports: ({ auth }) => ({ bank: { auth } }),
      ante: ({ auth, bank }) => defaultAnteSteps({ auth, bank, ...antePorts }),
    }),
    { minGasPrices: parseDecCoins(minGasPrices) },
  );
  const state = new Branch(emptyState);
  const at = (mode = "finalize", block = {}) =>
    machine.context(mode, state, { chainId: "test", height: 10n, time: NOW, ...block });
  machine.initGenesis(at("genesis"), {
    auth: {
      params: {
        max_memo_characters: 256,
        tx_sig_limit: 7,
        tx_size_cost_per_byte: 10,
        sig_verify_cost_ed25519: 590,
        sig_verify_cost_secp256k1: 1000,
      },
      accounts: funded.map(({ address }, i) => ({
        "@type": "/cosmos.auth.v1beta1.BaseAccount",
        address,
        account_number: i + 1,
      })),
    },
    bank: {
      params: { default_send_enabled: true },
      balances: funded.map(({ address }) => ({ address, coins: [{ denom: "upokt", amount: "1000000" }] })),
    },
  });
  const { auth, bank } = machine.keepers;

  /** Each signer sends 1upokt to itself. */
  function sign(signers, { body: bodyChanges, fee, info, accountNumber, chainId = "test", raw } = {}) {
    const accounts = signers.map(({ address }) => auth.getAccount(at(), address));
    const messages = signers.map(({ address }) =>
      pack(MsgSendSchema, { fromAddress: address, toAddress: address, amount: upokt(1n) }),
    );
    const body = make(TxBodySchema, { messages, ...bodyChanges });
    const authInfo = make(AuthInfoSchema, {
      signerInfos: signers.map(({ pubKey, modeInfo }, i) => ({
        publicKey: pubKey,
        modeInfo,
        sequence: accounts[i]?.sequence,
        ...info,
      })),
      fee: { amount: upokt(10n), gasLimit: 200_000n, ...fee },
    });
    const parts = { bodyBytes: encode(TxBodySchema, body), authInfoBytes: encode(AuthInfoSchema, authInfo) };
    const signatures = signers.map((each, i) => {
      const { sequence, publicKey } = authInfo.signerInfos[i];
      const doc = { ...parts, chainId, sequence, accountNumber: accountNumber ?? accounts[i]?.accountNumber ?? 0n };
      return each.sign((mode) => {
        if (mode === SignMode.DIRECT_AUX) return encode(SignDocDirectAuxSchema, { ...doc, publicKey });
        if (mode === SignMode.LEGACY_AMINO_JSON)
          return aminoSignBytes({ ...doc, body, authInfo, registry: at().chain.registry });
        return directSignBytes(doc);
      });
    });
    return encode(TxRawSchema, { ...parts, signatures, ...raw?.(parts) });
  }

  /** Only `finalize` keeps what it writes. */
  function run(bytes, mode = "finalize", block = {}) {
    const ctx = at(mode, block);
    const outcome = machine.txs.run(mode === "finalize" ? ctx : ctx.scratch(), bytes);
    return { ...outcome, result: outcome.error ? `${outcome.error.codespace}/${outcome.error.code}` : "ok" };
  }

  return { machine, auth, bank, at, sign, run };
}
