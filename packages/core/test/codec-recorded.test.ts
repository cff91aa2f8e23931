import { readdirSync, readFileSync } from "node:fs";
import { brotliDecompressSync } from "node:zlib";
import { createRegistry, type DescFile, type DescMessage, getOption, type JsonValue } from "@bufbuild/protobuf";
import { bytesToUtf8, fromBase64, secp256k1, toBase64 } from "@satchel-chain/crypto";
import { describe, expect, it } from "vitest";
import * as codec from "../src/codec/index.js";
import { PubKeySchema } from "../src/gen/cosmos.crypto.secp256k1.js";
import { SignMode } from "../src/gen/cosmos.tx.signing.v1beta1.js";
import { AuthInfoSchema, TxBodySchema, TxRawSchema, TxSchema } from "../src/gen/cosmos.tx.v1beta1.js";
import { http } from "../src/gen/google.api.js";

const { decode, encode, fromJson, make, pack, stringifyJson, toJson } = codec;

// The recordings hold the types of every module, and core depends on none.
const generated = import.meta.glob<Record<string, { kind?: string }>>("../../*/src/gen/**/*_pb.ts", { eager: true });
const files = Object.values(generated).flatMap((exports) =>
  Object.values(exports).filter((item) => item.kind === "file"),
);
const registry = createRegistry(...(files as DescFile[]));
const schemaOf = (name: string) => registry.getMessage(name)!;

const data = new URL("../../../conformance/data/", import.meta.url);
const transcripts = readdirSync(new URL("transcripts", data)).map((file) => {
  const text = brotliDecompressSync(readFileSync(new URL(`transcripts/${file}`, data))).toString();
  const [{ genesis }, ...steps] = text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  return { name: file.split(".")[0], genesis, blocks: steps.filter((step) => step.block) };
});

/** The transactions that passed CheckTx, and so are well formed and well signed. */
function acceptedTxs({ blocks }: (typeof transcripts)[number]): string[] {
  return blocks.flatMap((step) => step.block.txs.filter((_: string, i: number) => !step.expect.checks[i]));
}

function throughBinary(schema: DescMessage, json: unknown): JsonValue {
  return toJson(schema, decode(schema, encode(schema, fromJson(schema, json, { registry }))), { registry });
}

describe.each(transcripts)("$name", (transcript) => {
  it("has transactions that come back from JSON as the same bytes", () => {
    const txs = acceptedTxs(transcript);
    expect(txs.length).toBeGreaterThan(0);
    for (const text of txs) {
      const tx = decode(TxSchema, fromBase64(text), { unknown: "reject-critical", registry });
      expect(toBase64(encode(TxSchema, tx))).toBe(text);
      const json = JSON.parse(stringifyJson(toJson(TxSchema, tx, { registry })));
      expect(toBase64(encode(TxSchema, fromJson(TxSchema, json, { registry })))).toBe(text);
    }
  });

  it("has typed events that are written the same", () => {
    const events = transcript.blocks
      .flatMap((step) => [step.expect, ...step.expect.txs].flatMap((result) => result.events ?? []))
      .filter((event) => event["@type"].includes("."));
    expect(events.length).toBeGreaterThan(0);
    for (const { "@type": type, mode, msg_index, authz_msg_index, ...fields } of events) {
      const attributes = Object.entries(fields).map(([key, value]) => ({
        key,
        value: stringifyJson(value as JsonValue),
      }));
      const event = codec.typedEvent(schemaOf(type), codec.parseTypedEvent(schemaOf(type), { type, attributes }));
      expect(JSON.stringify(event)).toBe(JSON.stringify({ type, attributes }));
    }
  });

  it("has a genesis that loads", () => {
    for (const [module, state] of Object.entries<object | null>(transcript.genesis.app_state)) {
      if (Object.keys(state ?? {}).length === 0) continue;
      const names = [`pocket.${module}`, `cosmos.${module}.v1`, `cosmos.${module}.v1beta1`];
      const schema = names.map((name) => schemaOf(`${name}.GenesisState`)).find(Boolean)!;
      const json = throughBinary(schema, state);
      // Only an exported genesis is in the node's own spelling throughout.
      expect(json).toEqual(transcript.name === "from-export" ? state : throughBinary(schema, json));
    }
  });
});

it("writes the captured REST replies", () => {
  const methods = [...registry].flatMap((desc) => (desc.kind === "service" ? desc.methods : []));
  const routes = methods.flatMap((method) => {
    const { pattern } = getOption(method, http);
    return pattern.case === "get"
      ? [{ method, path: new RegExp(`^${pattern.value.replace(/{.*?}/g, "[^/]+")}(\\?|$)`) }]
      : [];
  });
  for (const { path, status, reply } of JSON.parse(readFileSync(new URL("captures/rest.json", data), "utf8"))) {
    if (status !== 200) continue;
    expect(throughBinary(routes.find((route) => route.path.test(path))!.method.output, reply)).toEqual(reply);
  }
});

it("gives the bytes that the recorded signers signed", () => {
  const transcript = transcripts.find(({ name }) => name === "transactions")!;
  const { chain_id: chainId, app_state: state } = transcript.genesis;
  const modes = new Set<SignMode>();
  for (const text of acceptedTxs(transcript)) {
    const raw = decode(TxRawSchema, fromBase64(text));
    const body = decode(TxBodySchema, raw.bodyBytes);
    const authInfo = decode(AuthInfoSchema, raw.authInfoBytes);
    const { schema, message } = codec.unpackAny(body.messages[0]!, registry);
    const [address] = codec.signersOf(schema, message);
    const account = state.auth.accounts.find((candidate: { address: string }) => candidate.address === address);
    if (account === undefined) continue;
    const { publicKey, modeInfo, sequence } = authInfo.signerInfos[0]!;
    const { mode } = modeInfo!.sum.value as { mode: SignMode };
    const doc = {
      ...raw,
      $typeName: undefined,
      body,
      authInfo,
      chainId,
      accountNumber: BigInt(account.account_number),
      sequence,
      registry,
    };
    const signed = mode === SignMode.DIRECT ? codec.directSignBytes(doc) : codec.aminoSignBytes(doc);
    expect(secp256k1.verify(raw.signatures[0]!, signed, codec.unpack(publicKey, PubKeySchema)!.key)).toBe(true);
    modes.add(mode);
  }
  expect(modes).toEqual(new Set([SignMode.DIRECT, SignMode.LEGACY_AMINO_JSON]));
});

describe("amino JSON", () => {
  const amino = (name: string, json: unknown) =>
    stringifyJson(codec.toAminoJson(schemaOf(name), fromJson(schemaOf(name), json, { registry }), { registry }));
  const key = { "@type": "/cosmos.crypto.secp256k1.PubKey", key: "AQ==" };

  it.each([
    ["cosmos.bank.v1beta1.MsgSend", { to_address: "b" }, '{"amount":[],"to_address":"b"}'],
    ["cosmos.bank.v1beta1.MsgMultiSend", {}, '{"inputs":null,"outputs":null}'],
    [
      "cosmos.staking.v1beta1.MsgEditValidator",
      { commission_rate: "0.5" },
      '{"commission_rate":"0.500000000000000000","description":{}}',
    ],
    ["cosmos.gov.v1.MsgVote", { option: "VOTE_OPTION_YES" }, '{"option":1,"proposal_id":"0"}'],
    [
      "cosmos.feegrant.v1beta1.BasicAllowance",
      { expiration: "2026-01-01T00:00:00.500Z" },
      '{"expiration":"2026-01-01T00:00:00.5Z","spend_limit":[]}',
    ],
    ["cosmos.gov.v1.VotingParams", { voting_period: "2s" }, '{"voting_period":"2000000000"}'],
    [
      "cosmos.crypto.multisig.LegacyAminoPubKey",
      { threshold: 1, public_keys: [key] },
      '{"pubkeys":[{"type":"tendermint/PubKeySecp256k1","value":"AQ=="}],"threshold":"1"}',
    ],
    [
      "cosmos.staking.v1beta1.StakeAuthorization",
      { deny_list: { address: ["v"] }, authorization_type: 1 },
      '{"Validators":{"type":"cosmos-sdk/StakeAuthorization/DenyList","value":{"deny_list":{"address":["v"]}}},"authorization_type":1}',
    ],
  ])("writes %s", (name, json, value) => {
    expect(amino(name, json)).toContain(`,"value":${value}}`);
  });

  it.each([
    ["pocket.session.MsgUpdateParam", {}, "a oneof"],
    ["pocket.proof.Params", { proof_request_probability: 0.5 }, "a floating-point number"],
    ["pocket.application.Application", { pending_undelegations: { 1: {} } }, "a map"],
  ])("refuses %s", (name, json, reason) => {
    expect(() => amino(name, json)).toThrow(`amino JSON cannot hold ${reason}`);
  });

  it("covers every part of the fee and the body", () => {
    const body = make(TxBodySchema, {
      memo: "<",
      timeoutHeight: 3n,
      unordered: true,
      timeoutTimestamp: { seconds: 1n },
    });
    const authInfo = make(AuthInfoSchema, { fee: { gasLimit: 4n, payer: "p", granter: "g" } });
    const doc = { body, authInfo, chainId: "c", accountNumber: 0n, sequence: 0n, registry };
    expect(bytesToUtf8(codec.aminoSignBytes(doc))).toBe(
      '{"account_number":"0","chain_id":"c","fee":{"amount":[],"gas":"4","granter":"g","payer":"p"},"memo":"\\u003c",' +
        '"msgs":null,"sequence":"0","timeout_height":"3","timeout_timestamp":"1970-01-01T00:00:01Z","unordered":true}',
    );
    body.nonCriticalExtensionOptions.push(pack(PubKeySchema, {}));
    expect(() => codec.aminoSignBytes(doc)).toThrow("extension options");
  });
});
