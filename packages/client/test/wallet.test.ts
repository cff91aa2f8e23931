import { Secp256k1Wallet } from "@cosmjs/amino";
import { DirectSecp256k1Wallet } from "@cosmjs/proto-signing";
import { decode, encode } from "@satchel-chain/core";
import { AuthInfoSchema, TxSchema } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import { sha256, utf8ToBytes } from "@satchel-chain/crypto";
import { afterAll, beforeAll, expect, test } from "vitest";
import { createClient, fromOfflineSigner } from "../src/index.js";
import { registry } from "../src/registry.js";
import { alice, bob, type PocketNode, pay, startPocketNode, upokt } from "./pocket-node.js";

const key = sha256(utf8ToBytes("a wallet"));
const [direct, amino] = await Promise.all([
  DirectSecp256k1Wallet.fromKey(key, "pokt"),
  Secp256k1Wallet.fromKey(key, "pokt"),
]);
const getAccounts = () => direct.getAccounts();
const [account] = await getAccounts();

let node: PocketNode;
beforeAll(async () => {
  node = await startPocketNode();
  await node.client.send({ signer: alice, messages: [pay(alice, account, 1_000_000n)] });
});
afterAll(() => node.close());

const raisesDirectFee = {
  getAccounts,
  signDirect(address, document) {
    const authInfo = decode(AuthInfoSchema, document.authInfoBytes);
    const authInfoBytes = encode(AuthInfoSchema, { ...authInfo, fee: { ...authInfo.fee, amount: [upokt(7777n)] } });
    return direct.signDirect(address, { ...document, authInfoBytes });
  },
};
const encodesItsOwnWay = {
  getAccounts,
  // The empty memo is written out, where Satchel and Go leave it out.
  signDirect: (address, document) =>
    direct.signDirect(address, { ...document, bodyBytes: Uint8Array.of(...document.bodyBytes, 0x12, 0) }),
};
const raisesAminoFee = {
  getAccounts,
  signAmino: (address, document) =>
    amino.signAmino(address, { ...document, fee: { ...document.fee, amount: [{ denom: "upokt", amount: "7777" }] } }),
};

test.each([
  ["direct", direct, "5000"],
  ["amino", amino, "5000"],
  ["direct, with the fee edited", raisesDirectFee, "7777"],
  ["direct, in another encoding", encodesItsOwnWay, "5000"],
  ["amino, with the fee edited", raisesAminoFee, "7777"],
])("a CosmJS wallet sends: %s", async (_, wallet, paid) => {
  const client = createClient({ transport: node.client.transport, registry, pollingIntervalMs: 10 });
  const signer = await fromOfflineSigner(wallet);
  const { code, tx } = await client.send({ signer, messages: [pay(account, bob, 1n)], fee: "5000upokt" });
  expect([code, decode(TxSchema, tx).authInfo.fee.amount[0].amount]).toEqual([0, paid]);
});

test("a wallet that lacks the account or the mode is refused", async () => {
  await expect(fromOfflineSigner(direct, { address: bob.address })).rejects.toThrow(`no account ${bob.address}`);
  const signer = await fromOfflineSigner(amino, { signMode: "direct" });
  await expect(node.client.send({ signer, messages: [pay(account, bob, 1n)] })).rejects.toThrow("cannot sign");
});
