import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { openKeyring } from "@satchel-chain/keyring";
import { expect, test } from "vitest";
import commands from "../../conformance/data/captures/cli.json" with { type: "json" };
import replies from "../../conformance/data/captures/rpc.json" with { type: "json" };
import { DAO_MNEMONIC, run, satchel, spawnNode, spawnSatchel, tempDir, waitFor } from "../support/index.js";

const shape = (value: unknown): unknown =>
  typeof value === "object" && value
    ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, shape(inner)]))
    : typeof value;

test("pocketd's recorded commands make a chain that runs, reports and stops cleanly", async () => {
  const home = tempDir();
  await openKeyring({ backend: "test", dir: home }).recover("dao", DAO_MNEMONIC);
  const recorded = commands.filter(({ command }) => /^(init|genesis) /.test(command));
  expect(recorded).toHaveLength(4);
  for (const { command, status, stdout } of recorded) {
    expect(await run(command, { home }), command).toMatchObject({ status, stdout });
  }

  const env = { POCKETD_MONIKER: "from-variable", SATCHEL_PRUNING: "default" };
  const node = await spawnNode({ home, env, flags: ["--pruning", "everything", "--api.enable", "true"] });
  await waitFor("a second block", async () => (await node.height()) > 1);
  const status = JSON.parse(await satchel(["status", "--node", node.urls.rpc.replace("http", "tcp")], { home }));
  const { reply } = replies.find(({ path }) => path === "/status") ?? {};
  expect(shape(status)).toEqual(shape((reply as { result: unknown }).result));
  expect(status.node_info).toMatchObject({ moniker: "from-variable", network: "pocket" });
  expect(status.validator_info.voting_power).toBe("900");
  const config = await (await fetch(`${node.urls.rest}/cosmos/base/node/v1beta1/config`)).json();
  expect(config).toMatchObject({ pruning_keep_recent: "2" });

  const reached = await node.height();
  expect(await node.stop("SIGINT")).toMatchObject({ status: 0, stdout: "" });
  await satchel(["export", "--output-document", join(home, "export.json")], { home });
  expect(JSON.parse(readFileSync(join(home, "export.json"), "utf8")).initial_height).toBeGreaterThan(reached);
});

test("a reader that leaves early is no fault", async () => {
  const { child, exited } = spawnSatchel("--help");
  child.stdout.destroy();
  expect(await exited).toMatchObject({ status: 0, stderr: "" });
});

test("the validator's key is recovered from a mnemonic on stdin", async () => {
  const home = tempDir();
  await satchel("init operator --recover", { home, input: `${DAO_MNEMONIC}\r\n` });
  const { priv_key } = JSON.parse(readFileSync(join(home, "config/priv_validator_key.json"), "utf8"));
  const seed = createHash("sha256").update(DAO_MNEMONIC).digest();
  expect(Buffer.from(priv_key.value, "base64").subarray(0, 32)).toEqual(seed);
});
