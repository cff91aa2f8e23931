import { coin, defineModule, type Module, silentLogger } from "@satchel-chain/core";
import { failureOf, testAccount, testChain } from "@satchel-chain/testkit";
import { expect, it, vi } from "vitest";
import { crisisModule, MsgUpdateParamsSchema, MsgVerifyInvariantSchema } from "../src/index.js";

const sender = testAccount("auditor").address;
const ledger = defineModule({
  name: "ledger",
  manifest: { name: "ledger", version: "1.0.0" },
  consensusVersion: 1,
  invariants: {
    holds: () => undefined,
    broken: () => "a coin is missing",
    faulty() {
      throw new TypeError("a bug");
    },
  },
});

function setUp(checkPeriod = 0, onRequest = true) {
  const sendToModule = vi.fn();
  const crisis = crisisModule({ checkPeriod, onRequest });
  const chain = testChain({
    ...{ name: "test", version: "1", addressPrefix: "pokt", denom: "upokt" },
    modules: [crisis as unknown as Module, ledger],
    ports: () => ({ crisis: { bank: { sendToModule } } }),
  });
  const verify = (invariantRoute: string) =>
    chain.deliver(MsgVerifyInvariantSchema, { sender, invariantModuleName: "ledger", invariantRoute });
  return Object.assign(chain, { crisis, sendToModule, verify });
}

it("checks an invariant for the fee that governance sets", () => {
  const chain = setUp();
  const setFee = (amount: bigint, authority = chain.ctx.chain.authority) =>
    chain.deliver(MsgUpdateParamsSchema, { authority, constantFee: coin(amount, "upokt") });
  expect(failureOf(() => setFee(7n, sender))).toBe("gov/13");
  expect(failureOf(() => setFee(-7n))).toBe("sdk/10");
  setFee(7n);
  expect(chain.verify("holds").events).toEqual([{ type: "invariant", attributes: [{ key: "route", value: "holds" }] }]);
  expect(chain.sendToModule).toHaveBeenCalledWith(expect.anything(), sender, "fee_collector", [coin(7n, "upokt")]);
  expect(chain.exportGenesis().crisis).toEqual({ constant_fee: { denom: "upokt", amount: "7" } });
});

it.each([
  ["absent", "crisis/3"],
  ["broken", "undefined/111222"],
])("fails only the message that asks for the invariant %s", (route, failure) => {
  const chain = setUp(1);
  expect(failureOf(() => chain.verify(route))).toBe(failure);
  chain.advanceTo(3n);
  expect(chain.ctx.height).toBe(3n);
});

it("knows no invariant unless the chain allows requests", () => {
  expect(failureOf(() => setUp(0, false).verify("holds"))).toBe("crisis/3");
});

it("logs what is broken, at its period", () => {
  const chain = setUp();
  const error = vi.fn();
  const ports = { settings: { checkPeriod: 2, onRequest: false }, bank: { sendToModule: chain.sendToModule } };
  for (const height of [1n, 2n, 3n]) {
    chain.advanceTo(height);
    chain.crisis.endBlock?.(chain.ctx.with({ logger: { ...silentLogger, error } }), ports);
  }
  expect(error.mock.calls.map(([{ invariant }]) => invariant)).toEqual(["ledger/broken", "ledger/faulty"]);
});
