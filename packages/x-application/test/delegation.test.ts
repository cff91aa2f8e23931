import { PLACEHOLDER_RING_KEY } from "@satchel-chain/crypto";
import { expect, it } from "vitest";
import { Query } from "../src/index.js";
import { ringAddresses, ringPublicKeys } from "../src/rules.js";
import { alice, bob, gateway1, gateway2, gateway3, namesOf, start } from "./setup.js";

it("keeps a gateway in the ring of the session in which it was left, for two sessions and a grace period", () => {
  const { chain, get, pending, stake, delegate, undelegate } = start();
  stake(alice);
  delegate(alice, gateway1);
  undelegate(alice, gateway1);
  expect(ringAddresses(get(alice), 10n)).toEqual([alice, gateway1].sort());
  const key = Uint8Array.of(2);
  expect(ringPublicKeys(get(alice), 20n, () => key)).toEqual([PLACEHOLDER_RING_KEY, key]);
  expect([32n, 33n].map((height) => chain.advanceTo(height) && pending(alice))).toEqual([{ 10: [gateway1] }, {}]);
});

it("cancels a pending undelegation by delegating again", () => {
  const { pending, stake, delegate, undelegate } = start();
  stake(alice);
  for (const gateway of [gateway2, gateway1]) delegate(alice, gateway) && undelegate(alice, gateway);
  expect(pending(alice)).toEqual({ 10: [gateway2, gateway1] });
  expect([gateway2, gateway1].map((gateway) => delegate(alice, gateway) && pending(alice))).toEqual([
    { 10: [gateway1] },
    {},
  ]);
});

it("leaves a gateway, without an event, in the block after its last session", () => {
  const { chain, get, pending, stake, delegate } = start();
  stake(alice);
  delegate(alice, gateway3);
  chain.advanceTo(11n);
  expect(get(alice).delegateeGatewayAddresses).toEqual([gateway3]);
  expect(namesOf(chain.nextBlock())).toEqual([]);
  expect([get(alice).delegateeGatewayAddresses, pending(alice)]).toEqual([[], { 20: [gateway3] }]);
});

it("filters by gateway within a page", () => {
  const { chain, stake, delegate } = start();
  for (const address of [alice, bob]) stake(address);
  delegate(bob, gateway1);
  const page = (limit: bigint) =>
    chain.query(Query.method.allApplications, {
      delegateeGatewayAddress: gateway1,
      pagination: { limit, countTotal: true },
    });
  expect(page(1n)).toMatchObject({ applications: [], pagination: { total: 2n } });
  expect(page(2n).applications).toMatchObject([{ address: bob }]);
});
