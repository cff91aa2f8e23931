import { writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { devAccount } from "@satchel-chain/devnet";
import { Query as Sessions } from "@satchel-chain/x-session/types";
import { beforeAll, expect, test } from "vitest";
import { run, satchel, suiteScope, tempDir } from "../support/index.js";
import { BLOCK_NUMBER, type Localnet, QUIET, relaysIn, spawnLocalnet } from "./support.js";

const scope = suiteScope();
const home = tempDir(scope);
let localnet: Localnet;
beforeAll(async () => {
  localnet = await spawnLocalnet(QUIET, { scope });
});

const words = (line: string) => `${line} --node ${localnet.urls.rpc} -o json`;
const dev = async (line: string) => JSON.parse((await satchel(words(`dev ${line}`), { home })) || "null");
const seats = async () => (await localnet.client.query(Sessions).params()).params?.numSuppliersPerSession;

test("the faucet gives, and a balance can be set", async () => {
  const { address } = devAccount("newcomer");
  expect(await dev(`faucet ${address}`)).toMatchObject({ balance: "10000000000upokt" });
  expect(await dev(`set-balance ${address} 5`)).toMatchObject({ address, balance: "5upokt" });
});

test("parameters change by name, and by a file sent as the authority", async () => {
  await dev("set-params session num_suppliers_per_session=9");
  expect(await seats()).toBe(9n);
  const { authority } = await localnet.dev("accounts");
  const change = {
    "@type": "/pocket.session.MsgUpdateParam",
    authority,
    name: "num_suppliers_per_session",
    as_uint64: 8,
  };
  writeFileSync(join(home, "change.json"), JSON.stringify({ body: { messages: [change] } }));
  await dev(`send-as authority ${join(home, "change.json")}`);
  expect(await seats()).toBe(8n);
});

test("the localnet's keys sign with the ordinary commands", async () => {
  await satchel(words("dev import-keys"), { home });
  await localnet.dev("mining", { mode: "on-transaction" });
  const { address } = devAccount("payee");
  const { txhash } = JSON.parse(
    await satchel(words(`tx bank send alice ${address} 7upokt --keyring-backend test -y`), { home }),
  );
  expect((await localnet.client.waitForTx(txhash)).code).toBe(0);
  expect(await dev("mining on-demand")).toEqual({ mining: "on-demand" });
});

test("a revert brings back the relays with the chain, so dropped proofs can be sent after all", async () => {
  await dev("mine --to session");
  for (const id of [1, 2]) await localnet.relay("demo", { ...BLOCK_NUMBER, id });
  const { snapshot } = await dev("snapshot");
  await localnet.relay("demo");
  await dev("drop --type MsgSubmitProof");
  const lost = await localnet.settle();
  expect([lost.settled.length, lost.slashed.length > 0]).toEqual([0, true]);

  await dev("pass");
  await dev(`revert ${snapshot}`);
  expect(relaysIn(await localnet.settle())).toBe(2);
  expect((await localnet.relay("demo")).status).toBe(200);
});

test("a dump loads into this localnet and a new one, and an export starts another", async () => {
  const [dump, genesis] = [join(home, "dump.json"), join(home, "genesis.json")];
  const { time } = await dev("time 21d");
  expect(Date.parse(time) - Date.now()).toBeGreaterThan(20 * 86_400_000);
  const status = await localnet.client.status();
  await dev(`dump ${dump}`);
  await dev(`export ${genesis}`);
  await localnet.dev("mine", { blocks: 3 });
  await dev(`load ${dump}`);
  expect(await localnet.client.status()).toEqual(status);

  const copy = await spawnLocalnet([...QUIET, "--load", dump]);
  expect((await copy.client.block(status.height)).hash).toEqual(status.hash);
  const fork = await spawnLocalnet([...QUIET, "--genesis", genesis]);
  for (const other of [copy, fork]) {
    expect((await other.relay("demo")).status).toBe(200);
    expect(relaysIn(await other.settle())).toBe(1);
  }
});

test.each([
  ["revert 99", /no snapshot 99/],
  ["mine --to lunch", /none of session, claim-window/],
  ["faucet pokt1nope", /not an address/],
  ["set-params shared num_blocks_per_session=0", /num_blocks_per_session/],
])("refuses %s", async (line, reason) => {
  expect(await run(words(`dev ${line}`), { home })).toMatchObject({ status: 1, stderr: expect.stringMatching(reason) });
});

test.each([
  ["another origin", "POST", { origin: "https://example.com" }],
  ["another port of loopback", "POST", { origin: "http://127.0.0.1:1" }],
  ["a foreign Host", "POST", { host: "example.com", origin: "http://example.com" }],
  ["a foreign Host and no origin", "POST", { host: "localhost.example.com" }],
  ["a GET", "GET", {}],
])("the controls refuse %s, which may still read", async (_, method, headers) => {
  const call = (name: string) =>
    new Promise((resolve, reject) => {
      request(`${localnet.urls.rpc}/${name}`, { method, headers }, (reply) => resolve(json(reply)))
        .on("error", reject)
        .end();
    });
  const before = await localnet.height();
  expect(await call("dev_mine")).toMatchObject({ error: { data: expect.stringContaining("allowed origin") } });
  expect(await call("status")).toMatchObject({ result: { sync_info: { latest_block_height: `${before}` } } });
});
