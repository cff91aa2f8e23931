import { failureOf, testAccount, testModule } from "@satchel-chain/testkit";
import { describe, expect, it } from "vitest";
import { MsgUpdateParamSchema, MsgUpdateParamsSchema, Query, sharedModule, sharedParams } from "../src/index.js";

function start(genesis?: unknown) {
  const chain = testModule(sharedModule(), { genesis });
  const { authority } = chain.ctx.chain;
  return {
    chain,
    live: () => chain.keeper.getParams(chain.ctx),
    at: (height: bigint) => chain.query(Query.method.paramsAtHeight, { height }).params,
    set: (name: string, value: bigint, change = {}) =>
      chain.deliver(MsgUpdateParamSchema, { authority, name, asType: { case: "asUint64", value }, ...change }),
    replace: (params: object, signer = authority) =>
      chain.deliver(MsgUpdateParamsSchema, { authority: signer, params: { ...sharedParams.defaults, ...params } }),
  };
}

describe("a change", () => {
  it("of price is live at once, but leaves this session's price alone", () => {
    const { live, at, set } = start();
    set("compute_units_to_tokens_multiplier", 7n);
    expect([live(), at(10n), at(11n)].map((params) => params?.computeUnitsToTokensMultiplier)).toEqual([
      7n,
      42_000_000n,
      7n,
    ]);
  });

  it("of length anchors a new grid, and is live after the next session's first block", () => {
    const { chain, live, at, set } = start();
    chain.advanceTo(13n);
    set("num_blocks_per_session", 12n);
    expect(at(21n)).toMatchObject({
      numBlocksPerSession: 12n,
      sessionGridAnchorHeight: 21n,
      sessionNumberAtAnchor: 3n,
    });
    chain.advanceTo(21n);
    expect(live().numBlocksPerSession).toBe(10n);
    chain.nextBlock();
    expect(live()).toEqual(at(21n));
    expect([...chain.keeper.paramsHistoryBack(chain.ctx, 30n)].map((entry) => entry.effectiveHeight)).toEqual([
      21n,
      1n,
    ]);
  });

  it("replaces one that is still waiting", () => {
    const { at, set } = start();
    set("num_blocks_per_session", 12n);
    set("claim_window_close_offset_blocks", 3n);
    expect(at(11n)).toMatchObject({
      numBlocksPerSession: 10n,
      claimWindowCloseOffsetBlocks: 3n,
      sessionGridAnchorHeight: 1n,
    });
  });

  it("cannot set the anchor", () => {
    const { live, at, replace } = start();
    replace({ sessionGridAnchorHeight: 5n });
    expect([live(), at(11n)]).toEqual([sharedParams.defaults, sharedParams.defaults]);
  });

  it("survives export and import while it waits", () => {
    const before = start();
    before.set("num_blocks_per_session", 12n);
    const after = start(before.chain.exportGenesis().shared);
    expect(after.chain.exportGenesis()).toEqual(before.chain.exportGenesis());
    after.chain.advanceTo(12n);
    expect(after.live().numBlocksPerSession).toBe(12n);
  });
});

it("keeps the live parameters when a genesis file schedules invalid ones", () => {
  const { params } = start().chain.exportGenesis().shared as { params: object };
  const { chain, live } = start({ params, params_history: [{ effective_height: "2", params: {} }] });
  chain.advanceTo(4n);
  expect(live()).toEqual(sharedParams.defaults);
});

const stranger = testAccount("stranger").address;
const noWindows = {
  claimWindowOpenOffsetBlocks: 0n,
  claimWindowCloseOffsetBlocks: 0n,
  proofWindowCloseOffsetBlocks: 0n,
};

it.each<[string, (test: ReturnType<typeof start>) => unknown, string]>([
  ["a bad authority", ({ set }) => set("num_blocks_per_session", 12n, { authority: "x" }), "shared/1101"],
  ["a stranger's change", ({ set }) => set("num_blocks_per_session", 12n, { authority: stranger }), "InvalidArgument"],
  ["a stranger's replacement", ({ replace }) => replace({}, stranger), "PermissionDenied"],
  ["a derived field", ({ set }) => set("session_grid_anchor_height", 1n), "shared/1102"],
  ["no value", ({ set }) => set("unknown", 1n, { asType: { case: undefined } }), "shared/1103"],
  ["a length of zero", ({ set }) => set("num_blocks_per_session", 0n), "shared/1103"],
  ["one field that conflicts", ({ set }) => set("num_blocks_per_session", 8n), "InvalidArgument"],
  [
    "a grace period past the claim window's opening",
    ({ replace }) => replace({ gracePeriodEndOffsetBlocks: 2n }),
    "shared/1103",
  ],
  [
    "a stake that ends before its claims",
    ({ replace }) => replace({ numBlocksPerSession: 8n, supplierUnbondingPeriodSessions: 2n }),
    "shared/1103",
  ],
  ["no windows", ({ replace }) => replace({ ...noWindows, gracePeriodEndOffsetBlocks: 0n }), "shared/1103"],
  ["a negative height", ({ at }) => at(-1n), "InvalidArgument"],
])("refuses %s", (_, work, failure) => {
  expect(failureOf(() => work(start()))).toBe(failure);
});
