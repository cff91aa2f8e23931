import { failureOf, testAccount, testModule } from "@satchel-chain/testkit";
import { expect, it } from "vitest";
import { consensusModule, MsgUpdateParamsSchema, Query } from "../src/index.js";
import { voteExtensionsProblem } from "../src/rules.js";

const block = { maxBytes: 2000n, maxGas: -1n };
const evidence = { maxAgeNumBlocks: 10n, maxAgeDuration: { seconds: 60n }, maxBytes: 1000n };
const validator = { pubKeyTypes: ["ed25519"] };

function setUp() {
  const chain = testModule(consensusModule());
  const { authority } = chain.ctx.chain;
  const update = (changes: object) =>
    chain.deliver(MsgUpdateParamsSchema, { authority, block, evidence, validator, ...changes });
  return Object.assign(chain, { update });
}

it("replaces the parameters, and keeps abci if it is left out", () => {
  const chain = setUp();
  const { events } = chain.update({ abci: { voteExtensionsEnableHeight: 9n } });
  expect(events[0]?.attributes[1]?.value).toBe(
    "block:<max_bytes:2000 max_gas:-1 > evidence:<max_age_num_blocks:10 max_age_duration:<seconds:60 > max_bytes:1000 > " +
      'validator:<pub_key_types:"ed25519" > version:<> abci:<vote_extensions_enable_height:9 > ',
  );
  chain.update({ block: { maxBytes: -1n, maxGas: 5n } });
  expect(chain.query(Query.method.params).params).toMatchObject({
    block: { maxGas: 5n },
    abci: { voteExtensionsEnableHeight: 9n },
  });
});

it("obeys only the authority", () => {
  expect(failureOf(() => setUp().update({ authority: testAccount("stranger").address }))).toBe("gov/13");
});

it.each([
  [{ evidence: undefined }, "must all be given"],
  [{ block: { maxBytes: 0n } }, "block.max_bytes"],
  [{ block: { maxBytes: 104_857_601n } }, "block.max_bytes"],
  [{ block: { ...block, maxGas: -2n } }, "block.max_gas"],
  [{ evidence: { ...evidence, maxAgeNumBlocks: 0n } }, "max_age_num_blocks"],
  [{ evidence: { ...evidence, maxAgeDuration: {} } }, "max_age_duration"],
  [{ evidence: { ...evidence, maxBytes: 2001n } }, "evidence.max_bytes"],
  [{ validator: { pubKeyTypes: [] } }, "pub_key_types"],
  [{ validator: { pubKeyTypes: ["rsa"] } }, "pub_key_types"],
  [{ abci: { voteExtensionsEnableHeight: -1n } }, "negative"],
  [{ abci: { voteExtensionsEnableHeight: 1n } }, "only start after"],
])("refuses what would stop CometBFT: %#", (changes, message) => {
  expect(() => setUp().update(changes)).toThrow(message);
});

it.each([
  [0n, 11n, true],
  [0n, 10n, false],
  [11n, 0n, true],
  [11n, 20n, true],
  [10n, 10n, true],
  [10n, 0n, false],
  [10n, 20n, false],
])("at height 10, moving vote extensions from %i to %i: %s", (current, next, isAllowed) => {
  expect(voteExtensionsProblem(current, next, 10n) === undefined).toBe(isAllowed);
});
