import { coin, sdkErrors } from "@satchel-chain/core";
import { eventsOf, failureOf } from "@satchel-chain/testkit";
import { upokt } from "@satchel-chain/x-shared/rules";
import { expect, it } from "vitest";
import {
  ApplicationUnbondingReason,
  EventApplicationStakeStuckInModulePoolSchema,
  EventApplicationUnbondingEndSchema,
} from "../src/index.js";
import { activeApplicationServices, isApplicationActive } from "../src/rules.js";
import { alice, bob, carol, gateway1, gateway2, gateway3, namesOf, params, pokt, start } from "./setup.js";

it("starts a change of service with the next session, and keeps only a session's last one", () => {
  const { get, stake } = start();
  stake(alice);
  stake(alice, 101n);
  expect(get(alice).serviceConfigHistory).toEqual([]);
  stake(alice, 102n, "sol");
  stake(alice, 103n, "btc");
  const serviceAt = (height: bigint) => activeApplicationServices(get(alice), height).map(({ serviceId }) => serviceId);
  expect([10n, 11n].map(serviceAt)).toEqual([["eth"], ["btc"]]);
});

it("keeps a spend limit until a message gives another, or zero", () => {
  const { get, stake } = start();
  const limits = [pokt(1n), undefined, pokt(2n), coin(0n, "")].map((perSessionSpendLimit, step) => {
    stake(alice, 100n + BigInt(step), "eth", { perSessionSpendLimit });
    return get(alice).perSessionSpendLimit;
  });
  expect(limits).toEqual([pokt(1n), pokt(1n), pokt(2n), undefined]);
});

it("cancels unbonding with a raise, and takes only the difference", () => {
  const { chain, bank, get, stake, unstake } = start();
  stake(alice);
  unstake(alice);
  expect([10n, 11n].map((height) => isApplicationActive(get(alice), height))).toEqual([true, false]);
  expect(namesOf(stake(alice, 130n))).toEqual(["UnbondingCanceled", "Staked"]);
  expect(bank.sendToModule).toHaveBeenLastCalledWith(expect.anything(), alice, "application", [upokt(30n)]);
  expect(namesOf(chain.advanceTo(31n))).toEqual([]);
});

it("returns stakes in the order of their addresses, and removes an application that has nothing left", () => {
  const { chain, bank, edit, get, stake, unstake } = start();
  for (const address of [bob, alice]) stake(address) && unstake(address);
  edit(alice, { stake: upokt(0n) });
  bank.sendFromModule.mockImplementationOnce(() => {
    throw sdkErrors.invalidCoins();
  });
  expect(namesOf(chain.advanceTo(20n))).toEqual([]);
  const { events } = chain.nextBlock();
  expect(eventsOf(EventApplicationStakeStuckInModulePoolSchema, events)).toMatchObject([
    { applicationAddress: alice, reason: "0upokt: invalid coins" },
  ]);
  expect(eventsOf(EventApplicationUnbondingEndSchema, events)).toMatchObject([
    { application: { address: alice }, reason: ApplicationUnbondingReason.BELOW_MIN_STAKE },
    { application: { address: bob }, reason: ApplicationUnbondingReason.ELECTIVE },
  ]);
  expect(bank.sendFromModule).toHaveBeenLastCalledWith(expect.anything(), "application", bob, [upokt(100n)]);
  expect(failureOf(() => get(alice))).toBe("NotFound");
});

it("gives other modules the message's stateless errors as a status", () => {
  const { chain } = start();
  expect(failureOf(() => chain.keeper.stakeApplication(chain.ctx, { address: alice }))).toBe("InvalidArgument");
});

const entry = { address: alice, stake: { denom: "upokt", amount: "0" }, service_configs: [{ service_id: "eth" }] };

it.each([
  [{ stake: null }, "stake: missing"],
  [{ address: "x" }, "address"],
  [{ service_configs: [] }, "service_configs"],
  [{ delegatee_gateway_addresses: ["x"] }, "delegatee_gateway_addresses[0]"],
  [{ service_config_history: [{}] }, "service_config_history[0].service"],
  [{ pending_transfer: { destination_address: alice } }, "pending_transfer"],
  [{ per_session_spend_limit: { denom: "upokt", amount: "1" } }, "per_session_spend_limit"],
])("names the bad field in the genesis entry %j", (change, field) => {
  expect(() => start({ params, application_list: [{ ...entry, ...change }] })).toThrow(`application_list[0].${field}`);
});

it.each<[string, (test: ReturnType<typeof start>) => unknown, string]>([
  ["a bad address", (t) => t.stake("x"), "application/1102"],
  ["a stake of zero", (t) => t.stake(bob, 0n), "application/1101"],
  ["a bad service id", (t) => t.stake(bob, 100n, "e h"), "application/1106"],
  ["no service", (t) => t.stake(bob, 100n, "", { services: [] }), "application/1106"],
  [
    "a small spend limit",
    (t) => t.stake(bob, 100n, "eth", { perSessionSpendLimit: upokt(999_999n) }),
    "application/1118",
  ],
  ["a stake below the minimum", (t) => t.stake(bob, 99n), "InvalidArgument"],
  ["the same stake", (t) => t.stake(alice), "InvalidArgument"],
  ["to unstake a stranger", (t) => t.unstake(bob), "NotFound"],
  ["to unstake twice", (t) => [t.unstake(alice), t.unstake(alice)], "FailedPrecondition"],
  ["to unstake during a transfer", (t) => [t.transfer(alice, bob), t.unstake(alice)], "FailedPrecondition"],
  ["a bad gateway address", (t) => t.delegate(alice, "x"), "application/1108"],
  ["an unknown gateway", (t) => t.delegate(alice, carol), "NotFound"],
  ["an inactive gateway", (t) => [t.chain.advanceTo(11n), t.delegate(alice, gateway3)], "FailedPrecondition"],
  ["a gateway twice", (t) => [gateway1, gateway1].map((each) => t.delegate(alice, each)), "AlreadyExists"],
  [
    "a gateway twice at the limit",
    (t) => [gateway1, gateway2, gateway1].map((each) => t.delegate(alice, each)),
    "FailedPrecondition",
  ],
  ["to leave another's gateway", (t) => t.undelegate(alice, gateway1), "FailedPrecondition"],
  ["a transfer to itself", (t) => t.transfer(alice, alice), "application/1113"],
  ["a transfer to an application", (t) => t.transfer(bob, alice), "FailedPrecondition"],
  ["a transfer from a stranger", (t) => t.transfer(bob, carol), "InvalidArgument"],
  ["a transfer while unbonding", (t) => [t.unstake(alice), t.transfer(alice, bob)], "FailedPrecondition"],
])("refuses %s", (_, work, failure) => {
  const test = start();
  test.stake(alice);
  expect(failureOf(() => work(test))).toBe(failure);
});
