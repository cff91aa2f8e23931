import { coinsOf } from "@satchel-chain/core";
import { eventsOf, failureOf, testAccount, testModule } from "@satchel-chain/testkit";
import { sharedParams } from "@satchel-chain/x-shared";
import { expect, it, vi } from "vitest";
import {
  EventRelayMiningDifficultyUpdatedSchema,
  MsgAddServiceSchema,
  MsgTransferServiceSchema,
  Query,
  serviceModule,
} from "../src/index.js";
import { baseTargetHash, targetHashFor } from "../src/rules.js";

const [alice, bob] = [testAccount("alice").address, testAccount("bob").address];
const params = { add_service_fee: { denom: "upokt", amount: "10" }, target_num_relays: "100" };
const eth = { id: "eth", owner_address: alice, compute_units_per_relay: "5", metadata: { card: "AQ==" } };

function start(genesis: unknown = { params, service_list: [eth] }) {
  const bank = {
    spendable: (_: unknown, owner: string) => coinsOf(owner === alice ? 11n : 10n, "upokt"),
    sendToModule: vi.fn(),
  };
  const chain = testModule(serviceModule(), {
    genesis,
    ports: { bank, shared: { getParams: () => sharedParams.defaults } },
  });
  return {
    chain,
    bank,
    add: (id: string, computeUnitsPerRelay = 1n, ownerAddress = alice, signer = ownerAddress) =>
      chain.deliver(MsgAddServiceSchema, { ownerAddress: signer, service: { id, ownerAddress, computeUnitsPerRelay } }),
    transfer: (serviceId: string, ownerAddress: string, newOwnerAddress: string) =>
      chain.deliver(MsgTransferServiceSchema, { serviceId, ownerAddress, newOwnerAddress }),
    history: (serviceId: string) =>
      chain
        .query(Query.method.computeUnitsPerRelayHistory, { serviceId })
        .computeUnitsPerRelayHistory.map((entry) => [entry.effectiveHeight, entry.computeUnitsPerRelay]),
  };
}

it("charges for a new service, whose compute units hold from this session", () => {
  const { chain, bank, add, history } = start();
  chain.advanceTo(13n);
  add("eth-x", 3n);
  expect(bank.sendToModule).toHaveBeenCalledExactlyOnceWith(expect.anything(), alice, "service", coinsOf(10n, "upokt"));
  expect(history("eth-x")).toEqual([[11n, 3n]]);
  const listed = chain.query(Query.method.allServices, { dehydrated: true }).service;
  expect(listed.map(({ id, metadata }) => [id, metadata])).toEqual([
    ["eth-x", undefined],
    ["eth", undefined],
  ]);
});

it("changes a service for free, keeps its card, and defers new compute units", () => {
  const { chain, bank, add, history } = start();
  const unitsAt = (height: bigint) => chain.keeper.computeUnitsAt(chain.ctx, "eth", height);
  add("eth", 5n);
  expect([history("eth"), unitsAt(11n)]).toEqual([[], 5n]);
  add("eth", 6n);
  add("eth", 7n);
  expect(history("eth")).toEqual([
    [1n, 5n],
    [11n, 7n],
  ]);
  expect([unitsAt(10n), unitsAt(11n)]).toEqual([5n, 7n]);
  expect(chain.keeper.getService(chain.ctx, "eth")?.metadata?.card).toHaveLength(1);
  expect(bank.sendToModule).not.toHaveBeenCalled();
});

it("lets only the new owner change a transferred service", () => {
  const { add, transfer } = start();
  transfer("eth", alice, bob);
  expect([alice, bob].map((owner) => failureOf(() => add("eth", 1n, owner)))).toEqual(["InvalidArgument", undefined]);
});

it("updates difficulties in the order of their ids, from the next session", () => {
  const { chain } = start();
  const update = (...relays: [string, bigint][]) => chain.keeper.updateDifficulties(chain.ctx, new Map(relays));
  const targetAt = (height: bigint) => Uint8Array.from(chain.keeper.difficultyAt(chain.ctx, "eth", height).targetHash);
  chain.advanceTo(15n);
  update(["sol", 1n], ["eth", 400n]);
  expect(eventsOf(EventRelayMiningDifficultyUpdatedSchema, chain.ctx.events).map(({ serviceId }) => serviceId)).toEqual(
    ["eth", "sol"],
  );
  chain.advanceTo(25n);
  expect(update(["eth", 4405n]).get("eth")).toMatchObject({ blockHeight: 31n, numRelaysEma: 800n });
  const expected = [baseTargetHash(), targetHashFor(100n, 400n), targetHashFor(100n, 400n), targetHashFor(100n, 800n)];
  expect([14n, 15n, 30n, 31n].map(targetAt)).toEqual(expected.map((hash) => Uint8Array.from(hash)));
});

it("loads its own export, in which names may repeat", () => {
  const { chain, add } = start();
  add("sol");
  chain.keeper.updateDifficulties(chain.ctx, new Map([["sol", 500n]]));
  expect(start(chain.exportGenesis().service).chain.exportGenesis()).toEqual(chain.exportGenesis());
});

it.each([
  [[eth, eth], /service_list\[1\].*twice/],
  [[{ ...eth, id: "e h" }], /service_list\[0\].*invalid service id/],
])("names the bad entry of a genesis file", (list, message) => {
  expect(() => start({ params, service_list: list })).toThrow(message);
});

const atHeight = Query.method.relayMiningDifficultyAtHeight;

it.each<[string, (test: ReturnType<typeof start>) => unknown, string]>([
  ["a bad signer", ({ add }) => add("sol", 1n, "x"), "service/1102"],
  ["a service for someone else", ({ add }) => add("sol", 1n, alice, bob), "service/1113"],
  ["a balance that only equals the fee", ({ add }) => add("sol", 1n, bob), "FailedPrecondition"],
  ["a transfer to no address", ({ transfer }) => transfer("eth", alice, ""), "service/1102"],
  ["a transfer without an id", ({ transfer }) => transfer("", alice, bob), "service/1103"],
  ["a transfer to the owner", ({ transfer }) => transfer("eth", alice, alice), "service/1113"],
  ["a transfer of an unknown service", ({ transfer }) => transfer("sol", alice, bob), "NotFound"],
  ["a stranger's transfer", ({ transfer }) => transfer("eth", bob, alice), "PermissionDenied"],
  ["a history without an id", ({ history }) => history(""), "InvalidArgument"],
  ["an unknown service's history", ({ history }) => history("sol"), "NotFound"],
  [
    "a negative height",
    ({ chain }) => chain.query(atHeight, { serviceId: "sol", blockHeight: -1n }),
    "InvalidArgument",
  ],
])("refuses %s", (_, work, failure) => {
  expect(failureOf(() => work(start()))).toBe(failure);
});
