import { amountIn, coin, coinsOf, dec, pack, SECOND, sdkErrors } from "@satchel-chain/core";
import { PubKeySchema } from "@satchel-chain/core/types/cosmos.crypto.ed25519";
import { encodeBech32, sha256, utf8ToBytes } from "@satchel-chain/crypto";
import { testModule } from "@satchel-chain/testkit";
import * as staking from "../src/index.js";

const bytesOf = (name) => sha256(utf8ToBytes(name));
export const account = (name) => encodeBech32("pokt", bytesOf(name).subarray(0, 20));
export const operator = (name) => encodeBech32("poktvaloper", bytesOf(name).subarray(0, 20));
export const rate = (text) => dec.toField(dec.parse(text));
export const upokt = (amount) => coin(BigInt(amount), "upokt");
export const rates = (now, max, step) => ({ rate: rate(now), maxRate: rate(max), maxChangeRate: rate(step) });

export const newValidator = (name, stake) => ({
  validatorAddress: operator(name),
  pubkey: pack(PubKeySchema, { key: bytesOf(name) }),
  description: { moniker: name },
  commission: rates("0.1", "0.5", "0.05"),
  minSelfDelegation: "1000000",
  value: upokt(stake),
});

/** Accounts start at zero and may go below it, so that a balance shows what staking has taken. Pools may not. */
function fakeBank(held) {
  function add(holder, coins, sign) {
    held[holder] = (held[holder] ?? 0n) + sign * amountIn(coins, "upokt");
    if (holder.endsWith("pool") && held[holder] < 0n) throw sdkErrors.insufficientFunds(holder);
  }
  function move(_ctx, from, to, coins) {
    add(from, coins, -1n);
    add(to, coins, 1n);
  }
  return {
    balance: (_ctx, holder) => held[holder] ?? 0n,
    balances: (_ctx, holder) => coinsOf(held[holder] ?? 0n, "upokt"),
    sendBetweenModules: move,
    delegate: move,
    undelegate: move,
    mint: (ctx, module, coins) => move(ctx, "minted", module, coins),
    burn: (ctx, module, coins) => move(ctx, module, "burned", coins),
  };
}

export function stakingWith(genesis, held = {}, hooks = {}) {
  const byName = (_ctx, name) => name;
  const ports = {
    auth: { moduleAddress: byName, ensureModuleAccount: byName },
    bank: fakeBank(held),
    hooks: staking.combineHooks(hooks),
  };
  return testModule(staking.stakingModule(), { ports, genesis });
}

/** Block 2 is open. `a` and `b` are bonded with powers 100 and 50, `c` has 10 and no seat, and `dan` has 20 with `a`. */
export function setUp(params = {}, hooks = {}) {
  const held = {};
  const defaults = {
    unbonding_time: "100s",
    max_validators: 2,
    max_entries: 2,
    historical_entries: 3,
    bond_denom: "upokt",
    min_commission_rate: "0.01",
  };
  const chain = stakingWith({ params: { ...defaults, ...params } }, held, hooks);
  const change = (who, to, amount) => ({
    delegatorAddress: account(who),
    validatorAddress: operator(to),
    amount: upokt(amount),
  });
  const actions = {
    held,
    change,
    delegate: (...args) => chain.deliver(staking.MsgDelegateSchema, change(...args)),
    undelegate: (...args) => chain.deliver(staking.MsgUndelegateSchema, change(...args)),
    redelegate: (who, from, to, amount) =>
      chain.deliver(staking.MsgBeginRedelegateSchema, {
        delegatorAddress: account(who),
        validatorSrcAddress: operator(from),
        validatorDstAddress: operator(to),
        amount: upokt(amount),
      }),
    validator: (name) => chain.keeper.getValidator(chain.ctx, operator(name)),
    unbonding: (who, from) =>
      chain.query(staking.Query.method.unbondingDelegation, {
        delegatorAddr: account(who),
        validatorAddr: operator(from),
      }).unbond.entries,
    /** Opens a block that much later, and closes it. */
    wait(seconds) {
      chain.nextBlock({ time: chain.ctx.time + BigInt(seconds) * SECOND });
      return chain.nextBlock();
    },
  };
  for (const [name, stake] of Object.entries({ a: 80e6, b: 50e6, c: 10e6 })) {
    chain.deliver(staking.MsgCreateValidatorSchema, newValidator(name, stake));
  }
  actions.delegate("dan", "a", 20e6);
  chain.nextBlock();
  return Object.assign(chain, actions);
}

export const attributes = (events, type) =>
  events
    .filter((event) => event.type === type)
    .map((event) => Object.fromEntries(event.attributes.map(({ key, value }) => [key, value])));
