import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bytesToUtf8, toBase64 } from "@satchel-chain/crypto";
import { describe, expect, it } from "vitest";
import { tempFolder, validatorKey } from "../../test/kv-chain.js";
import { consensusParamsToJson, hashToJson, publicKeyToJson } from "../comet/json.js";
import { defaultConsensusParams } from "../comet/params.js";
import { formatCometGenesis, parseGenesis } from "./genesis.js";
import { readKeyFile, writeNodeKeyFile, writeValidatorKeyFile } from "./keys.js";

describe("parseGenesis", () => {
  const params = { ...consensusParamsToJson(defaultConsensusParams()), block: { max_bytes: "2000000", max_gas: "5" } };
  const validator = {
    address: hashToJson(validatorKey.address),
    pub_key: publicKeyToJson(validatorKey.pubKey),
    power: "7",
  };
  const base = { genesis_time: "2026-01-01T01:00:00.25+01:00", chain_id: "pocket" };
  const pocketd = {
    ...base,
    app_name: "pocketd",
    initial_height: 67,
    app_hash: null,
    consensus: { params, validators: [validator] },
  };
  const json = (fields: object) => JSON.stringify({ ...base, ...fields });

  it("reads both forms alike, and writes CometBFT's", () => {
    const genesis = parseGenesis(JSON.stringify(pocketd));
    expect(genesis).toMatchObject({
      initialHeight: 67n,
      time: { seconds: 1_767_225_600n, nanos: 250_000_000 },
      consensusParams: { block: { maxGas: 5n } },
      validators: [{ power: 7n }],
    });
    const comet = formatCometGenesis(genesis);
    expect(JSON.parse(comet)).toMatchObject({
      initial_height: "67",
      consensus_params: params,
      validators: [validator],
    });
    expect(parseGenesis(comet)).toEqual(genesis);
    expect(parseGenesis(`\uFEFF${JSON.stringify(pocketd, null, 2).replaceAll("\n", "\r\n")}`)).toEqual(genesis);
  });

  it("keeps every digit, and the application's state as written", () => {
    const state = '{ "a\\"}": [9007199254740993, {"app_state": "],"}] }';
    const genesis = parseGenesis(`{"app_state" : ${state}, "initial_height": 9007199254740993, ${json({}).slice(1)}`);
    expect([bytesToUtf8(genesis.appState), genesis.initialHeight]).toEqual([state, 9_007_199_254_740_993n]);
  });

  it.each([
    ["{", ""],
    ["[]", ""],
    [json({ chain_id: undefined }), "chain_id"],
    [json({ chain_id: "x".repeat(51) }), "chain_id"],
    [`{"chain_id":"other",${json({}).slice(1)}`, "chain_id"],
    [json({ chain_id: undefined, chainid: "x" }), "chainid"],
    [json({ genesis_time: "2026-02-30T00:00:00Z" }), "genesis_time"],
    [json({ initial_height: "UPDATE_ME" }), "initial_height"],
    [json({ initial_height: 1.5 }), "initial_height"],
    [json({ initial_height: -1 }), "initial_height"],
    [json({ consensus: { params: { block: { max_bytes: "0", max_gas: "1" } } } }), "consensus.params.block.max_bytes"],
    [json({ consensus_params: { validator: { pub_key_types: ["rsa"] } } }), "consensus_params.validator.pub_key_types"],
    [json({ consensus: { params }, consensus_params: params }), "consensus_params"],
    [json({ validators: [{ ...validator, power: "0" }] }), "validators[0].power"],
    [json({ validators: [{ ...validator, address: "AB" }] }), "validators[0].address"],
    [
      json({ validators: [{ ...validator, pub_key: { ...validator.pub_key, value: "AA==" } }] }),
      "validators[0].pub_key.value",
    ],
  ])("names the faulty field (%#)", (text, path) => {
    expect(() => parseGenesis(text)).toThrow(expect.objectContaining({ name: "GenesisError", path }));
  });
});

describe("key files", () => {
  it.each([
    [writeValidatorKeyFile, ["address", "pub_key", "priv_key"]],
    [writeNodeKeyFile, ["priv_key"]],
  ])("are private, read back, and never overwritten (%#)", (write, fields) => {
    const path = join(tempFolder(), "config", "key.json");
    write(path, validatorKey);
    expect(Object.keys(JSON.parse(readFileSync(path, "utf8")))).toEqual(fields);
    expect(statSync(path).mode & 0o777).toBe(0o600);
    expect(readKeyFile(path)).toEqual(validatorKey);
    expect(() => write(path, validatorKey)).toThrow("EEXIST");
  });

  const file = (value: string) => JSON.stringify({ priv_key: { type: "tendermint/PrivKeyEd25519", value } });
  it.each([
    ["secret", "the file is not JSON"],
    ["null", "priv_key.type must be"],
    [file("AA=="), "priv_key.value must be 64 bytes"],
    [file(toBase64(new Uint8Array(64))), "priv_key.value is damaged"],
  ])("name what is wrong with them (%#)", (text, message) => {
    const path = join(tempFolder(), "key.json");
    writeFileSync(path, text);
    expect(() => readKeyFile(path)).toThrow(`${path}: ${message}`);
  });
});
