import { coinsOf, dec, make, moduleAddress, pack } from "@satchel-chain/core";
import { PubKeySchema } from "@satchel-chain/core/types/cosmos.crypto.ed25519";
import { VoteInfoSchema } from "@satchel-chain/core/types/tendermint.abci";
import { BlockIDFlag } from "@satchel-chain/core/types/tendermint.types";
import { defineChain } from "@satchel-chain/runtime";
import { testAccount, testChain } from "@satchel-chain/testkit";
import { authModule } from "@satchel-chain/x-auth";
import { bankModule } from "@satchel-chain/x-bank";
import { evidenceModule } from "@satchel-chain/x-evidence";
import { mintModule } from "@satchel-chain/x-mint";
import { slashingModule } from "@satchel-chain/x-slashing";
import { combineHooks, MsgCreateValidatorSchema, MsgDelegateSchema, stakingModule } from "@satchel-chain/x-staking";
import { distributionModule } from "../src/index.js";

export const NAMES = ["a", "b", "c", "dan", "eve"];
const byName = (prefix) => Object.fromEntries(NAMES.map((name) => [name, testAccount(name, prefix).address]));
export const account = byName("pokt");
export const operator = byName("poktvaloper");
export const upokt = (amount) => coinsOf(BigInt(amount), "upokt");

const pool = ["burner", "staking"];
const moduleAccounts = { distribution: [], mint: ["minter"], bonded_tokens_pool: pool, not_bonded_tokens_pool: pool };

/** Every module of proof of stake. */
export const definition = defineChain({
  name: "stake",
  version: "1.0.0",
  addressPrefix: "pokt",
  denom: "upokt",
  modules: [
    authModule({ moduleAccounts }),
    bankModule({ blockedModules: Object.keys(moduleAccounts) }),
    mintModule(),
    distributionModule(),
    slashingModule(),
    evidenceModule(),
    stakingModule(),
  ],
  ports: ({ auth, bank, staking, distribution, slashing }) => ({
    bank: { auth },
    mint: { auth, bank, staking },
    distribution: { auth, bank, staking },
    slashing: { staking },
    evidence: { staking, slashing },
    staking: { auth, bank, hooks: combineHooks(distribution.stakingHooks, slashing.stakingHooks) },
  }),
});

export const creation = (name, stake) => ({
  validatorAddress: operator[name],
  pubkey: pack(PubKeySchema, { key: testAccount(name).privateKey }),
  description: { moniker: name },
  commission: { rate: dec.toField(dec.parse("0.1")), maxRate: dec.toField(dec.ONE), maxChangeRate: "0" },
  minSelfDelegation: "1",
  value: upokt(stake)[0],
});

export const stakeChange = (who, to, amount) => ({
  delegatorAddress: account[who],
  validatorAddress: operator[to],
  amount: upokt(amount)[0],
});

/** Block 2 is open. `a` has a power of 75, a third of it from `dan`, and `b` has 25. Both keep a tenth. */
export function setUp(inflation = "0") {
  const appState = {
    bank: {
      balances: NAMES.map((name) => ({ address: account[name], coins: [{ denom: "upokt", amount: "1000000000" }] })),
    },
    staking: { params: { unbonding_time: "30s", max_validators: 2, max_entries: 7, bond_denom: "upokt" } },
    mint: {
      params: {
        mint_denom: "upokt",
        inflation_min: inflation,
        inflation_max: inflation,
        goal_bonded: "0.67",
        blocks_per_year: "9973",
      },
    },
    slashing: {
      params: {
        signed_blocks_window: "4",
        min_signed_per_window: "0.5",
        downtime_jail_duration: "10s",
        slash_fraction_double_sign: "0.2",
        slash_fraction_downtime: "0.013",
      },
    },
  };
  const chain = testChain(definition, { appState });
  const { auth, bank, staking } = chain.keepers;
  for (const address of Object.values(account)) auth.ensureAccount(chain.ctx, address);
  chain.deliver(MsgCreateValidatorSchema, creation("a", 50e6));
  chain.deliver(MsgCreateValidatorSchema, creation("b", 25e6));
  chain.deliver(MsgDelegateSchema, stakeChange("dan", "a", 25e6));
  chain.nextBlock();

  return Object.assign(chain, {
    balance: (name) => bank.balance(chain.ctx, account[name], "upokt"),
    blockedAddress: moduleAddress(chain.ctx.chain.addresses, "distribution"),
    /** Ends a block in which those fees were paid. The validators that it began with vote on it. */
    block({ fees = 0, absent = [], doubleSigner = undefined } = {}) {
      bank.sendToModule(chain.ctx, account.eve, "fee_collector", upokt(fees));
      const voters = staking
        .consensusValidators(chain.ctx)
        .map(({ name, key, power }) => ({ name, validator: { address: key.address, power } }));
      const votes = voters.map(({ name, validator }) =>
        make(VoteInfoSchema, {
          validator,
          blockIdFlag: BlockIDFlag[absent.includes(name) ? "BLOCK_ID_FLAG_ABSENT" : "BLOCK_ID_FLAG_COMMIT"],
        }),
      );
      const misbehavior = voters
        .filter(({ name }) => name === doubleSigner)
        .map(({ validator }) => ({ type: 1, validator, height: chain.ctx.height, time: { seconds: 1n } }));
      return chain.nextBlock({ votes, misbehavior });
    },
  });
}
