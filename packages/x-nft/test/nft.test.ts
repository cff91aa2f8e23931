import { eventsOf, failureOf, testAccount, testModule } from "@satchel-chain/testkit";
import { expect, it } from "vitest";
import { EventBurnSchema, EventSendSchema, MsgSendSchema, nftModule, Query } from "../src/index.js";

const [alice, bob] = [testAccount("alice").address, testAccount("bob").address];
const gift = { classId: "a", id: "1", sender: alice, receiver: bob };

function setUp() {
  const chain = testModule(nftModule());
  for (const classId of ["a", "ab"]) {
    chain.keeper.createClass(chain.ctx, { id: classId });
    for (const id of ["1", "2"]) chain.keeper.mint(chain.ctx, { classId, id }, alice);
  }
  return chain;
}

it("moves a token, and lists tokens by owner and class", () => {
  const chain = setUp();
  expect(eventsOf(EventSendSchema, chain.deliver(MsgSendSchema, gift).events)).toMatchObject([gift]);
  const list = (request: object) => chain.query(Query.method.nFTs, request).nfts.map(({ classId, id }) => classId + id);
  expect(list({ owner: alice })).toEqual(["a2", "ab1", "ab2"]);
  expect(list({ owner: alice, classId: "a" })).toEqual(["a2"]);
  expect(list({ classId: "a" })).toEqual(["a1", "a2"]);
  expect(failureOf(() => list({}))).toBe("sdk/18");
  expect(chain.query(Query.method.owner, { classId: "a", id: "1" }).owner).toBe(bob);
  expect(chain.query(Query.method.balance, { classId: "a", owner: alice }).amount).toBe(1n);
});

it.each([
  [{ classId: "" }, "nft/7"],
  [{ id: "" }, "nft/8"],
  [{ receiver: "x" }, "sdk/7"],
  [{ sender: bob }, "sdk/4"],
  [{ id: "3" }, "sdk/4"],
])("refuses to send %j", (changes, failure) => {
  expect(failureOf(() => setUp().deliver(MsgSendSchema, { ...gift, ...changes }))).toBe(failure);
});

it("updates and burns through its keeper", () => {
  const chain = setUp();
  const { keeper, ctx } = chain;
  keeper.updateClass(ctx, { id: "a", name: "Badges" });
  keeper.update(ctx, { classId: "a", id: "2", uri: "ipfs://two" });
  keeper.burn(ctx, "a", "1");
  expect(chain.query(Query.method.class, { classId: "a" }).class?.name).toBe("Badges");
  expect(chain.query(Query.method.nFT, { classId: "a", id: "2" }).nft?.uri).toBe("ipfs://two");
  expect(chain.query(Query.method.supply, { classId: "a" }).amount).toBe(1n);
  expect(eventsOf(EventBurnSchema, ctx.events)).toMatchObject([{ id: "1", owner: alice }]);
  expect(chain.brokenInvariants()).toEqual([]);

  expect(failureOf(() => keeper.createClass(ctx, { id: "a" }))).toBe("nft/3");
  expect(failureOf(() => keeper.mint(ctx, { classId: "b", id: "1" }, bob))).toBe("nft/4");
  expect(failureOf(() => keeper.mint(ctx, { classId: "a", id: "2" }, bob))).toBe("nft/5");
  expect(failureOf(() => keeper.burn(ctx, "a", "1"))).toBe("nft/6");
});

it("loads its export, and names a bad field", () => {
  const chain = setUp();
  chain.deliver(MsgSendSchema, gift);
  const genesis = chain.exportGenesis().nft as object;
  const copy = testModule(nftModule(), { genesis });
  expect(copy.exportGenesis().nft).toEqual(genesis);
  expect(copy.keeper.ownerOf(copy.ctx, "a", "1")).toBe(bob);
  expect(() => testModule(nftModule(), { genesis: { ...genesis, classes: [] } })).toThrow(
    "entries[0].nfts[0].class_id",
  );
});
