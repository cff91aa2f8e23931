import { BinaryWriter } from "@bufbuild/protobuf/wire";
import { defineModule, defineState, encode, make, type VoteExtensionHooks, values } from "@satchel-chain/core";
import * as abci from "@satchel-chain/core/types/tendermint.abci";
import { BlockIDFlag, CanonicalVoteExtensionSchema } from "@satchel-chain/core/types/tendermint.types";
import { ed25519 } from "@satchel-chain/crypto";
import { MultiStore } from "@satchel-chain/store";
import { expect, test } from "vitest";
import { createApplication, defineChain } from "../src/index.js";
import { encodeParts } from "../src/votes/format.js";

const ACCEPT = 1;
const REJECT = 2;
const state = defineState("oracle");
const seen = state.item(1, values.string);
const secrets = [1, 2, 3, 4].map((byte) => new Uint8Array(32).fill(byte));
const addressOf = (secret: Uint8Array) => ed25519.address(ed25519.publicKey(secret));
const priced = (price: number, name = "oracle") => encodeParts(new Map([[name, Uint8Array.of(price)]]));

async function oracleAtHeight2(extend: VoteExtensionHooks["extend"] = (ctx) => Uint8Array.of(Number(ctx.height))) {
  const oracle = defineModule({
    name: "oracle",
    manifest: { name: "oracle", version: "1.0.0" },
    consensusVersion: 1,
    state,
    voteExtensions: {
      extend,
      verify(_, { extension }) {
        if (extension[0] === 255) throw new RangeError("unreadable");
        return extension[0]! < 100;
      },
      apply: (ctx, { extensions, totalPower }) =>
        seen.set(ctx, `${extensions.map(({ extension, power }) => `${extension[0]}x${power}`)} of ${totalPower}`),
    },
  });
  const names = { name: "o", version: "1.0.0", addressPrefix: "o", denom: "uo" };
  const app = createApplication(defineChain({ ...names, modules: [oracle], ports: () => ({}) }), {
    store: await MultiStore.open(),
  });
  const validators = secrets.map((secret) => ({
    pubKey: { sum: { case: "ed25519" as const, value: ed25519.publicKey(secret) } },
    power: 10n,
  }));
  const consensusParams = { abci: { voteExtensionsEnableHeight: 1n } };
  app.initChain(make(abci.RequestInitChainSchema, { chainId: "o-1", validators, consensusParams }));
  expect(app.prepareProposal(make(abci.RequestPrepareProposalSchema, { height: 1n, maxTxBytes: 999n })).txs).toEqual(
    [],
  );
  await app.finalizeBlock(make(abci.RequestFinalizeBlockSchema, { height: 1n }));
  await app.commit();

  const propose = (votes: abci.ExtendedVoteInfo[], round = 3) =>
    app.prepareProposal(
      make(abci.RequestPrepareProposalSchema, { height: 2n, maxTxBytes: 9999n, localLastCommit: { round, votes } }),
    ).txs;
  const proposedLastCommit = {
    round: 3,
    votes: votesFor().map(({ validator, blockIdFlag }) => ({ validator, blockIdFlag })),
  };
  const judge = (txs: Uint8Array[]) =>
    app.processProposal(make(abci.RequestProcessProposalSchema, { height: 2n, txs, proposedLastCommit })).status;
  return { app, propose, judge };
}

function votesFor(extensions = [5, 6, 7, 8].map((price) => priced(price)), height = 1n) {
  return secrets.map((secret, index) => {
    const extension = extensions[index];
    const canonical = encode(CanonicalVoteExtensionSchema, { extension, height, round: 3n, chainId: "o-1" });
    return make(abci.ExtendedVoteInfoSchema, {
      validator: { address: addressOf(secret), power: 10n },
      blockIdFlag: BlockIDFlag.BLOCK_ID_FLAG_COMMIT,
      voteExtension: extension,
      extensionSignature: extension && ed25519.sign(new BinaryWriter().bytes(canonical).finish(), secret),
    });
  });
}

test.each([
  ["the module's data", undefined, priced(2)],
  ["nothing if it has none", () => undefined, new Uint8Array()],
  ["nothing if it throws", () => JSON.parse("{"), new Uint8Array()],
  ["nothing if it is too long", () => new Uint8Array(16_384), new Uint8Array()],
])("a vote carries %s", async (_, extend, expected) => {
  const { app } = await oracleAtHeight2(extend);
  expect(app.extendVote(make(abci.RequestExtendVoteSchema, { height: 2n })).voteExtension).toEqual(expected);
});

test.each([
  ["a good price", priced(9), ACCEPT],
  ["no data", new Uint8Array(), ACCEPT],
  ["a bad price", priced(100), REJECT],
  ["data at which the module throws", priced(255), REJECT],
  ["data for another module", priced(9, "other"), REJECT],
  ["two prices", Uint8Array.from([...priced(100), ...priced(9)]), REJECT],
  ["half a price", priced(9).slice(0, -1), REJECT],
])("a vote with %s", async (_, voteExtension, status) => {
  const { app } = await oracleAtHeight2();
  const request = make(abci.RequestVerifyVoteExtensionSchema, { height: 2n, voteExtension });
  expect(app.verifyVoteExtension(request).status).toBe(status);
});

test("the next block applies the valid extensions, and leaves out late ones that nobody verified", async () => {
  const { app, propose, judge } = await oracleAtHeight2();
  const txs = propose(votesFor([priced(5), priced(200), priced(7), new Uint8Array(1 << 20)]));
  expect(judge(txs)).toBe(ACCEPT);
  expect(app.checkTx(make(abci.RequestCheckTxSchema, { tx: txs[0] })).code).toBe(2);
  const { txResults } = await app.finalizeBlock(make(abci.RequestFinalizeBlockSchema, { height: 2n, txs }));
  await app.commit();
  expect(txResults).toMatchObject([{ code: 0 }]);
  expect(seen.get(app.context())).toBe("5x10,7x10 of 40");
});

test("a proposal is rejected unless its record is the signed one", async () => {
  const { propose, judge } = await oracleAtHeight2();
  const edited = (edit: Partial<abci.ExtendedVoteInfo>) => propose(votesFor().with(0, { ...votesFor()[0]!, ...edit }));
  const proposals = {
    "no record": [],
    "two records": [...propose(votesFor()), ...propose(votesFor())],
    "a changed price": edited({ voteExtension: priced(1) }),
    "an unsigned price": edited({ extensionSignature: new Uint8Array() }),
    "more power": edited({ validator: { ...votesFor()[0]!.validator!, power: 99n } }),
    "a voter twice": edited(votesFor()[1]!),
    "a voter less": propose(votesFor().slice(0, 3)),
    "half the power": propose(votesFor([priced(5), priced(6)])),
    "another height": propose(votesFor(undefined, 2n)),
    "another round": propose(votesFor(), 0),
  };
  expect(judge(propose(votesFor()))).toBe(ACCEPT);
  for (const [name, txs] of Object.entries(proposals)) expect(judge(txs), name).toBe(REJECT);
});
