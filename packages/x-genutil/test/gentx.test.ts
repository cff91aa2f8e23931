import { encode, make, pack, toJson } from "@satchel-chain/core";
import { PubKeySchema as Ed25519 } from "@satchel-chain/core/types/cosmos.crypto.ed25519";
import { PubKeySchema as Secp256k1 } from "@satchel-chain/core/types/cosmos.crypto.secp256k1";
import { AuthInfoSchema, SignDocSchema, TxBodySchema, TxSchema } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import { secp256k1 } from "@satchel-chain/crypto";
import { defineChain } from "@satchel-chain/runtime";
import { testAccount, testChain } from "@satchel-chain/testkit";
import { authModule, defaultAnteSteps } from "@satchel-chain/x-auth";
import { bankModule } from "@satchel-chain/x-bank";
import { combineHooks, MsgCreateValidatorSchema, MsgDelegateSchema, stakingModule } from "@satchel-chain/x-staking";
import { expect, it } from "vitest";
import { genutilModule } from "../src/index.js";

const alice = testAccount("alice");
const definition = defineChain({
  name: "new",
  version: "1.0.0",
  addressPrefix: "pokt",
  denom: "upokt",
  modules: [
    authModule({ moduleAccounts: { bonded_tokens_pool: ["staking"], not_bonded_tokens_pool: ["staking"] } }),
    bankModule(),
    stakingModule(),
    genutilModule(),
  ],
  ports: ({ auth, bank, staking }) => ({
    bank: { auth },
    staking: { auth, bank, hooks: combineHooks() },
    genutil: { staking },
  }),
  ante: ({ auth, bank }) => defaultAnteSteps({ auth, bank }),
});
const { registry } = testChain(definition).ctx.chain;

const create = (amount) =>
  pack(MsgCreateValidatorSchema, {
    validatorAddress: testAccount("alice", "poktvaloper").address,
    pubkey: pack(Ed25519, { key: new Uint8Array(32) }),
    description: { moniker: "Zoë" },
    minSelfDelegation: "1",
    value: { denom: "upokt", amount },
  });

function gentx(messages, chainId = "test") {
  const signer = {
    publicKey: pack(Secp256k1, { key: alice.publicKey }),
    modeInfo: { sum: { case: "single", value: { mode: 1 } } },
  };
  const [body, authInfo] = [{ messages }, { signerInfos: [signer], fee: { gasLimit: 200_000n } }];
  const signed = encode(SignDocSchema, {
    bodyBytes: encode(TxBodySchema, body),
    authInfoBytes: encode(AuthInfoSchema, authInfo),
    chainId,
  });
  return toJson(TxSchema, make(TxSchema, { body, authInfo, signatures: [secp256k1.sign(signed, alice.privateKey)] }), {
    registry,
  });
}

function start(tx) {
  const auth = {
    ...testChain(definition).exportGenesis().auth,
    accounts: [{ "@type": "/cosmos.auth.v1beta1.BaseAccount", address: alice.address }],
  };
  const bank = { balances: [{ address: alice.address, coins: [{ denom: "upokt", amount: "9000000" }] }] };
  return testChain(definition, { appState: { auth, bank, genutil: { gen_txs: [tx] } } });
}

it("bonds the validator of a gentx, and leaves the gentx out of an export", () => {
  const { keepers, ctx, exportGenesis } = start(gentx([create("7000000")]));
  expect(keepers.staking.consensusValidators(ctx)).toMatchObject([{ name: "Zoë", power: 7n }]);
  expect(exportGenesis().genutil).toEqual({ gen_txs: [] });
});

it.each([
  ["no message", gentx([]), /gen_txs\[0\]: .*no message/],
  ["another message", gentx([pack(MsgDelegateSchema, {})]), /gen_txs\[0\]: .*MsgDelegate/],
  ["two validators", gentx([create("1"), create("1")]), /gen_txs\[0\]: a gentx holds one/],
  ["more stake than the account has", gentx([create("9000001")]), /gen_txs\[0\]: .*insufficient funds/],
  ["a signature for another chain", gentx([create("1")], "other"), /gen_txs\[0\]: .*signature/],
])("names a gentx with %s", (_name, tx, message) => {
  expect(() => start(tx)).toThrow(message);
});
