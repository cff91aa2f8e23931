import { encode, typeUrl } from "@satchel-chain/core";
import { concatBytes } from "@satchel-chain/crypto";
import { upokt } from "@satchel-chain/x-shared/rules";
import { expect, it } from "vitest";
import { MsgStakeApplicationSchema } from "../src/index.js";
import { delegations, transferring, unbonding } from "../src/state.js";
import { alice, bob, gateway1, gateway2, gateway3, pokt, start } from "./setup.js";

function setUp() {
  const world = start();
  const keys = () => Array.from(world.chain.ctx.store("application").iterate({ start: "A", end: "B" }), ([key]) => key);
  world.stake(alice);
  world.delegate(alice, gateway1);
  world.delegate(alice, gateway2);
  world.undelegate(alice, gateway2);
  return { ...world, keys };
}

it("lists an application under pocketd's keys, and moves them all with a transfer", () => {
  const { chain, keys, transfer } = setUp();
  const keysOf = (address: string) => [
    `Application/address/${address}/`,
    `Application/delegation/${gateway1}/${address}/`,
    `Application/undelegation/${address}/${gateway2}/`,
  ];
  transfer(alice, bob);
  expect(keys()).toEqual([...keysOf(alice), `Application/transfer/${alice}/`].sort());
  chain.advanceTo(31n);
  expect(keys()).toEqual(keysOf(bob));
});

it("writes an application in each block, from the first that could prune an undelegation until one does", () => {
  const { chain } = setUp();
  const revision = () => chain.ctx.store("application").revision("A".charCodeAt(0));
  const writtenAt: bigint[] = [];
  while (chain.ctx.height < 40n) {
    const [height, before] = [chain.ctx.height, revision()];
    chain.nextBlock();
    if (revision() !== before) writtenAt.push(height);
  }
  expect([writtenAt[0], writtenAt.at(-1), writtenAt.length]).toEqual([22n, 32n, 11]);
});

it("reads a spend limit without an amount as zero, in the stateless checks too", () => {
  const { chain, stake, get } = start();
  stake(alice, 100n, "eth", { perSessionSpendLimit: pokt(1n) });
  const raise = encode(MsgStakeApplicationSchema, {
    address: alice,
    stake: upokt(200n),
    services: [{ serviceId: "eth" }],
  });
  const emptyLimit = Uint8Array.of((MsgStakeApplicationSchema.field.perSessionSpendLimit.number << 3) | 2, 0);
  const { ctx } = chain;
  const message = ctx.chain.decodeMessage({
    typeUrl: typeUrl(MsgStakeApplicationSchema),
    value: concatBytes(raise, emptyLimit),
  });
  ctx.chain.validate(message);
  ctx.chain.dispatch(ctx, message);
  expect(get(alice).perSessionSpendLimit).toBeUndefined();
});

it("drops the stale index entries that an earlier pocketd may have left, and keeps their application", () => {
  const { chain, keys, stake } = setUp();
  stake(bob);
  const before = keys();
  unbonding.set(chain.ctx, bob, bob);
  transferring.set(chain.ctx, bob, bob);
  delegations.set(chain.ctx, [gateway3, bob], bob);
  chain.advanceTo(12n);
  expect(keys()).toEqual(before);
});
