// Runs in the project that versions.check.ts installs, and prints the outcome of one scenario.
import * as core from "@satchel-chain/core";
import { AuthInfoSchema, TxBodySchema, TxRawSchema } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import { createApplication, defineChain } from "@satchel-chain/runtime";
import { MultiStore } from "@satchel-chain/store";
import { failureOf, testAccount, testChain } from "@satchel-chain/testkit";
import { authModule } from "@satchel-chain/x-auth";
import * as bank from "@satchel-chain/x-bank";
import * as newerBank from "newer-bank";
import * as secondCore from "second-core";

const [alice, bob] = ["alice", "bob"].map((name) => testAccount(name).address);
const payment = { fromAddress: alice, toAddress: bob, amount: [core.coin(5n, "upokt")] };
const appState = {
  bank: {
    params: { default_send_enabled: true },
    balances: [{ address: alice, coins: [{ denom: "upokt", amount: "100" }] }],
  },
};

const chainOf = (...modules) =>
  defineChain({
    name: "mixed",
    version: "1.0.0",
    addressPrefix: "pokt",
    denom: "upokt",
    modules: [authModule(), ...modules],
    ports: ({ auth, bank }) => ({ bank: { auth }, vesting: { auth, bank } }),
  });

const start = ({ bankModule } = bank) => testChain(chainOf(bankModule()), { appState });
const receivedIn = ({ keepers, ctx }) => `${keepers.bank.balance(ctx, bob, "upokt")}`;
const startApplication = async (chain) => createApplication(chain, { store: await MultiStore.open() });

async function outcome(work) {
  try {
    await work();
    return "accepted";
  } catch (error) {
    return error.message;
  }
}

/** The chain has no ante steps, so a transaction needs no signature. */
async function runTransaction(fields) {
  const app = await startApplication(chainOf(bank.bankModule()));
  const { RequestFinalizeBlockSchema, RequestInitChainSchema } = await import(
    "@satchel-chain/core/types/tendermint.abci"
  );
  const appStateBytes = Buffer.from(JSON.stringify(appState));
  await app.initChain(core.make(RequestInitChainSchema, { chainId: "mixed", initialHeight: 1n, appStateBytes }));
  const tx = core.encode(TxRawSchema, {
    bodyBytes: core.encode(TxBodySchema, { messages: [core.pack(newerBank.MsgSendSchema, { ...payment, ...fields })] }),
    authInfoBytes: core.encode(AuthInfoSchema, { fee: { gasLimit: 200_000n } }),
  });
  const { txResults } = await app.finalizeBlock(core.make(RequestFinalizeBlockSchema, { height: 1n, txs: [tx] }));
  return { code: txResults[0].code, log: txResults[0].log };
}

const scenarios = {
  olderAndNewer() {
    const chain = start();
    chain.deliver(bank.MsgSendSchema, payment);
    const versions = Object.fromEntries(chain.ctx.chain.modules.map(({ name, version }) => [name, version]));
    return { versions, received: receivedIn(chain) };
  },

  twoCopies() {
    const chain = start();
    const { ctx } = chain;
    ctx.chain.dispatch(ctx, ctx.chain.decodeMessage(secondCore.pack(newerBank.MsgSendSchema, payment)));
    return {
      distinct: secondCore.pack !== core.pack && newerBank.MsgSendSchema !== bank.MsgSendSchema,
      received: receivedIn(chain),
      answered: chain.query(newerBank.Query.method.balance, { address: bob, denom: "upokt" }).balance.amount,
      failure: failureOf(() => secondCore.requireAddress(ctx.chain.addresses.account, "nobody", "sender")),
    };
  },

  async newerFields() {
    const chain = start();
    const send = (to, fields) => outcome(() => to.deliver(newerBank.MsgSendSchema, { ...payment, ...fields }));
    const [critical, ignorable] = [{ condition: "only on Fridays" }, { hint: "rent" }];
    return {
      fromModule: {
        critical: await send(chain, critical),
        ignorable: await send(chain, ignorable),
        received: receivedIn(chain),
      },
      inTransaction: { critical: await runTransaction(critical), ignorable: await runTransaction(ignorable) },
      byNewerModule: await send(start(newerBank), critical),
    };
  },

  async incompatible() {
    const { vestingModule } = await import("@satchel-chain/x-vesting");
    return outcome(() => startApplication(chainOf(bank.bankModule(), vestingModule())));
  },
};

console.log(JSON.stringify(await scenarios[process.argv[2]]()));
