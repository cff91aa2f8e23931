import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { serveApis } from "@satchel-chain/api";
import { message } from "@satchel-chain/client";
import { pack } from "@satchel-chain/core";
import { toHex } from "@satchel-chain/crypto";
import { startDevnet } from "@satchel-chain/devnet";
import { openKeyring } from "@satchel-chain/keyring";
import { GenericAuthorizationSchema, MsgGrantSchema } from "@satchel-chain/x-authz/types";
import { expect, onTestFinished, test } from "vitest";
import { run, tempDir } from "../support/index.js";

/** A chain behind a real RPC server, on which the key `dao` may replace the shared parameters. */
async function network() {
  const net = await startDevnet();
  const apis = await serveApis(net.engine, net.app.description, { rpc: { port: 0 } });
  onTestFinished(() => apis.close().then(() => net.close()));
  const home = tempDir();
  const dao = net.accounts.alice;
  await openKeyring({ backend: "test", dir: home }).importHex("dao", toHex(dao.privateKey));
  const grant = { authorization: pack(GenericAuthorizationSchema, { msg: "/pocket.shared.MsgUpdateParams" }) };
  await net.sendAs(net.authority, message(MsgGrantSchema, { granter: net.authority, grantee: dao.address, grant }));
  const offline = (args: string) => run(args, { home, cwd: home });
  return { net, home, offline, cli: (args: string) => offline(`${args} --node ${apis.rpc}`) };
}

test("a change goes from an idea to the chain, and an older file is then stale", async () => {
  const { net, home, cli } = await network();
  expect(await cli("params export old")).toMatchObject({ status: 0 });
  expect(readdirSync(join(home, "old"))).toContain("tokenomics_params.json");

  const set = await cli("params set shared.num_blocks_per_session=20 --from dao --out change.json");
  expect(set).toMatchObject({ status: 0, stderr: expect.stringContaining("10 → 20 blocks") });
  expect(await cli("params diff change.json --from dao --strict")).toMatchObject({ status: 0 });
  expect(await cli("tx authz exec change.json --from dao --yes")).toMatchObject({ status: 0 });
  await net.mine();
  expect((await cli("params show shared")).stdout).toContain("= 10 blocks  (pending: 20 from block 11)");

  const stale = await cli("params diff old/shared_params.json --from dao --strict --output json");
  expect(stale.status).toBe(1);
  expect(JSON.parse(stale.stdout)).toMatchObject({
    accepted: true,
    findings: [{ kind: "pending-overwritten" }, { kind: "stale" }],
  });
  expect(await cli("params export old")).toMatchObject({ status: 1, stderr: expect.stringContaining("--force") });
});

test("what the chain would refuse exits 1, and is not written", async () => {
  const { net, home, cli, offline } = await network();
  const refused = await cli("params set tokenomics.mint_ratio=2 --out change.json");
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining("mint_ratio") });
  expect(existsSync(join(home, "change.json"))).toBe(false);

  // As Windows saves it.
  const { stdout } = await cli("params set tokenomics.mint_ratio=0.9");
  writeFileSync(join(home, "change.json"), `\uFEFF${stdout.replaceAll("\n", "\r\n")}`, "utf16le");
  writeFileSync(join(home, "genesis.json"), JSON.stringify(net.exportGenesis()));
  const ungranted = await offline("params diff change.json --genesis genesis.json --from dao");
  expect(ungranted).toMatchObject({ status: 1, stdout: expect.stringMatching(/1 → 0.9[\s\S]*has no grant/) });
});

test("explains a claim, and simulates from the traffic that settled", async () => {
  const { net, home, cli } = await network();
  await net.addService({ id: "eth" });
  const [application, supplier] = [
    await net.stakeApplication({ service: "eth" }),
    await net.stakeSupplier({ services: ["eth"] }),
  ];
  await net.mineTo("session");
  const { sessionHeader } = await net.serve({ application, supplier, relays: 100, synthetic: true });
  await net.settle();

  expect((await cli(`explain claim --supplier ${supplier.address}`)).stdout).toContain("Settled 4,200 upokt of 4,200");
  const { claims } = JSON.parse(
    (await cli(`explain claim ${sessionHeader.sessionId} ${supplier.address} -o json`)).stdout,
  );
  expect(claims).toMatchObject([{ outcome: "settled", application: application.address }]);

  const sweep = "params simulate --sweep mint_ratio=0.5..1:0.5 --missed-proofs 0 --sessions 1";
  const [header, ...rows] = (await cli(`${sweep} -o csv`)).stdout
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  expect(rows.map((row) => row[header.indexOf("net_supply")])).toEqual(["420", "-1680", "420"]);
  expect(await cli(`${sweep} --out report.html`)).toMatchObject({ status: 0, stdout: "" });
  expect(readFileSync(join(home, "report.html"), "utf8")).toContain("<polyline");
});

test("without a node, it simulates the built-in network", async () => {
  const { stdout } = await run("params simulate --sweep overservicing_bonus_multiplier=3..3:1 --sessions 1 -o json", {
    home: tempDir(),
  });
  const { chainId, baseline, runs } = JSON.parse(stdout);
  expect([chainId, baseline.totals.claims]).toEqual(["mainnet-shaped", "1000"]);
  expect(BigInt(runs[0].totals.overserviced)).toBeLessThan(BigInt(baseline.totals.overserviced));
  expect(BigInt(baseline.totals.netSupply)).toBe(BigInt(baseline.totals.minted) - BigInt(baseline.totals.burned));
});
