import { directSignBytes, encode, make, pack, parseCoins } from "@satchel-chain/core";
import { PubKeySchema } from "@satchel-chain/core/types/cosmos.crypto.secp256k1";
import { AuthInfoSchema, TxBodySchema, TxRawSchema } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import * as abci from "@satchel-chain/core/types/tendermint.abci";
import { encodeBech32, privateKeyFromSecret, secp256k1 } from "@satchel-chain/crypto";
import { MultiStore } from "@satchel-chain/store";
import { authModule, defaultAnteSteps } from "@satchel-chain/x-auth";
import { bankModule, MsgSendSchema } from "@satchel-chain/x-bank";
import { type ApplicationOptions, type ChainDefinition, createApplication, defineChain } from "../src/index.js";

const privateKey = privateKeyFromSecret("alice");
const key = secp256k1.publicKey(privateKey);
export const alice = encodeBech32("tiny", secp256k1.address(key));
export const bob = encodeBech32("tiny", new Uint8Array(20).fill(7));

export const bankChain = defineChain({
  name: "tiny",
  version: "1.0.0",
  addressPrefix: "tiny",
  denom: "utiny",
  modules: [authModule(), bankModule()],
  ports: ({ auth }) => ({ bank: { auth } }),
  ante: ({ auth, bank }) => defaultAnteSteps({ auth, bank }),
});

export const appState = {
  auth: {
    params: {
      ...{ max_memo_characters: 256, tx_sig_limit: 7, tx_size_cost_per_byte: 10 },
      sig_verify_cost_ed25519: 590,
      sig_verify_cost_secp256k1: 1000,
    },
    accounts: [{ "@type": "/cosmos.auth.v1beta1.BaseAccount", address: alice }],
  },
  bank: {
    params: { default_send_enabled: true },
    balances: [{ address: alice, coins: [{ denom: "utiny", amount: "1000" }] }],
  },
};

/** Alice pays a fee of 1 and sends each amount to Bob. */
export function sendTx(sequence: number, amounts: number[], gasLimit = 100_000n): Uint8Array {
  const send = (amount: number) =>
    pack(MsgSendSchema, { fromAddress: alice, toAddress: bob, amount: parseCoins(`${amount}utiny`) });
  const bodyBytes = encode(TxBodySchema, { messages: amounts.map(send) });
  const modeInfo = { sum: { case: "single", value: { mode: 1 } } } as const;
  const authInfoBytes = encode(AuthInfoSchema, {
    signerInfos: [{ publicKey: pack(PubKeySchema, { key }), modeInfo, sequence: BigInt(sequence) }],
    fee: { amount: parseCoins("1utiny"), gasLimit },
  });
  const signed = directSignBytes({ bodyBytes, authInfoBytes, chainId: "tiny-1", accountNumber: 0n });
  return encode(TxRawSchema, { bodyBytes, authInfoBytes, signatures: [secp256k1.sign(signed, privateKey)] });
}

interface Setup extends Partial<ApplicationOptions> {
  chain?: ChainDefinition<typeof bankChain extends ChainDefinition<infer Keepers> ? Keepers : never>;
  state?: object;
  maxGas?: bigint;
}

export async function started({ chain = bankChain, state = appState, maxGas = -1n, ...options }: Setup = {}) {
  const app = createApplication(chain, { store: await MultiStore.open(), ...options });
  const appStateBytes = Buffer.from(JSON.stringify(state));
  app.initChain(
    make(abci.RequestInitChainSchema, { chainId: "tiny-1", appStateBytes, consensusParams: { block: { maxGas } } }),
  );
  async function block(...txs: Uint8Array[]) {
    const height = app.info().lastBlockHeight + 1n;
    const response = await app.finalizeBlock(
      make(abci.RequestFinalizeBlockSchema, { height, txs, time: { seconds: height } }),
    );
    await app.commit();
    return response.txResults;
  }
  await block();
  const balances = (height?: bigint) =>
    [alice, bob].map((who) => app.keepers.bank.balance(app.context(height), who, "utiny"));
  return { app, block, balances };
}
