import { failureOf } from "@satchel-chain/testkit";
import { upokt } from "@satchel-chain/x-shared/rules";
import { expect, it } from "vitest";
import { isApplicationActive } from "../src/rules.js";
import { alice, bob, carol, gateway1, gateway2, gateway3, namesOf, pokt, start } from "./setup.js";

it("moves an application and its history once its last session is settled", () => {
  const { chain, get, stake, transfer } = start();
  stake(alice);
  stake(alice, 101n, "sol");
  transfer(alice, bob);
  expect([10n, 11n].map((height) => isApplicationActive(get(alice), height))).toEqual([true, false]);
  expect([20n, 21n].map((height) => namesOf(chain.advanceTo(height)))).toEqual([[], ["TransferEnd"]]);
  expect(get(bob)).toMatchObject({
    stake: upokt(101n),
    pendingTransfer: undefined,
    serviceConfigHistory: [{ applicationAddress: bob }, { applicationAddress: bob }],
  });
  expect(failureOf(() => get(alice))).toBe("NotFound");
});

it("merges into a destination that has staked since, and loads the export of that", () => {
  const { chain, get, pending, stake, delegate, undelegate, transfer } = start();
  stake(alice, 100n, "eth", { perSessionSpendLimit: pokt(1n) });
  for (const gateway of [gateway1, gateway2]) delegate(alice, gateway) && undelegate(alice, gateway);
  transfer(alice, bob);
  chain.advanceTo(12n);
  stake(bob, 200n, "sol", { perSessionSpendLimit: pokt(2n) });
  for (const gateway of [gateway1, gateway2]) delegate(bob, gateway);
  undelegate(bob, gateway2);
  chain.advanceTo(21n);

  expect(get(bob)).toMatchObject({
    stake: upokt(300n),
    perSessionSpendLimit: pokt(1n),
    delegateeGatewayAddresses: [gateway1],
  });
  expect(pending(bob)).toEqual({ 10: [gateway1], 20: [gateway2] });
  const history = get(bob).serviceConfigHistory.map((each) => [
    each.service?.serviceId,
    each.activationHeight,
    each.deactivationHeight,
  ]);
  expect(history).toEqual([
    ["sol", 1n, 21n],
    ["sol", 21n, 0n],
    ["eth", 21n, 0n],
  ]);
  expect(start(chain.exportGenesis().application).chain.exportGenesis()).toEqual(chain.exportGenesis());
});

it("passes a merged stake on when the destination's own transfer is due in the same block", () => {
  const { chain, get, stake, transfer } = start();
  stake(alice);
  transfer(alice, bob);
  stake(bob, 200n);
  transfer(bob, carol);
  expect(namesOf(chain.advanceTo(21n))).toEqual(["TransferEnd", "TransferEnd"]);
  expect(get(carol).stake).toEqual(upokt(300n));
});

it("drops the transfer of a source that has begun to unbond", () => {
  const { chain, edit, get, stake, transfer } = start();
  stake(alice);
  transfer(alice, bob);
  edit(alice, { unstakeSessionEndHeight: 20n });
  expect(namesOf(chain.advanceTo(21n))).toEqual(["TransferError"]);
  expect(get(alice).pendingTransfer).toBeUndefined();
});

it("leaves an inactive gateway only after an earlier undelegation from it is pruned", () => {
  const { chain, edit, get, stake, delegate, undelegate } = start();
  stake(alice);
  delegate(alice, gateway3);
  undelegate(alice, gateway3);
  // As after a merge with an application that delegates to it.
  edit(alice, { delegateeGatewayAddresses: [gateway3] });
  expect([33n, 34n].map((height) => chain.advanceTo(height) && get(alice).delegateeGatewayAddresses)).toEqual([
    [gateway3],
    [],
  ]);
});
