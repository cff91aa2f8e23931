// Runs the commands that were recorded from pocketd against a Satchel node. The node's own are in tests/node.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { editGenesis, run, spawnNode, tempDir, waitFor } from "../support/index.js";

type Json = ReturnType<typeof JSON.parse>;

const captures: { command: string; status: number; stdout: string }[] = JSON.parse(
  readFileSync(new URL("../../conformance/data/captures/cli.json", import.meta.url), "utf8"),
);
const recorded = (pattern: string): Json =>
  JSON.parse(captures.find(({ command }) => command.includes(pattern))!.stdout);
const MNEMONIC = `${"abandon ".repeat(23)}art`;

const shapeOf = (json: Json): Json => {
  if (json === null || typeof json !== "object") return json === null ? null : typeof json;
  return Array.isArray(json) ? json.map(shapeOf) : Object.entries(json).map(([key, value]) => [key, shapeOf(value)]);
};

/** pocketd lists shares in the chance order of a Go map. */
const withSortedShares = (text: string): Json =>
  JSON.parse(text, (key, value) =>
    key === "rev_share" ? value.toSorted((a: Json, b: Json) => (a.address < b.address ? -1 : 1)) : value,
  );

/** The file that a user would have written to get this message. */
function fileFor({ msgs, stake, services, owner_address }: Json): string {
  if (msgs) return JSON.stringify({ body: { messages: msgs } });
  const stake_amount = stake.amount + stake.denom;
  if (!owner_address) return stringify({ stake_amount, service_ids: services?.map((each: Json) => each.service_id) });
  const offers = services.map(({ service_id, endpoints, rev_share }: Json) => ({
    service_id,
    endpoints: endpoints.map(({ url, rpc_type }: Json) => ({ publicly_exposed_url: url, rpc_type })),
    rev_share_percent: Object.fromEntries(
      rev_share.map((share: Json) => [share.address, Number(share.rev_share_percentage)]),
    ),
  }));
  return stringify({ owner_address, stake_amount, services: offers });
}

test("pocketd's recorded commands give the same shapes, and the same values where no height or gas is in them", async () => {
  const home = tempDir();
  const substitutes = new Map([["HOME", home]]);
  let lastTxHeight = "";
  let node: Awaited<ReturnType<typeof spawnNode>> | undefined;

  for (const { command, status, stdout } of captures) {
    if (!node && command.includes("--node")) {
      editGenesis(home, ({ app_state }) => {
        app_state.authz.authorization = recorded("grants-by-granter").grants.map(
          ({ authorization, ...grant }: Json) => ({
            ...grant,
            authorization: { "@type": authorization.type, ...authorization.value },
          }),
        );
      });
      node = await spawnNode({ home });
      substitutes
        .set("tcp://127.0.0.1:26657", node.urls.rpc)
        .set("127.0.0.1:43003", node.urls.grpc.replace(/^\w+:\/\//, ""));
    }
    const line = [...substitutes].reduce((text, [from, to]) => text.replace(from, to), command);
    const file = /\S+\.(json|yaml)/.exec(line.replace(`${home}/`, ""))?.[0];
    if (file) {
      mkdirSync(dirname(join(home, file)), { recursive: true });
      writeFileSync(join(home, file), fileFor(recorded(JSON.parse(stdout).txhash).tx.body.messages[0]));
    }
    if (command.includes("get-session")) {
      const start = await node!.height();
      await waitFor("the next session", async () => (await node!.height()) > start + 10);
    }

    // pocketd was asked before the next session began, so this reads the state of the stake's own block.
    const height = command.includes("show-supplier") ? ` --height ${lastTxHeight}` : "";
    const result = await run(line + height, { home, cwd: home, input: `${MNEMONIC}\n` });
    expect(result.status, `${line}\n${result.stderr}`).toBe(status);
    if (!/^(tx|query tx|query session get-session|query supplier) /.test(command)) {
      if (/^(keys|query)/.test(command)) expect(result.stdout, line).toBe(stdout);
      continue;
    }
    const [ours, theirs] = [withSortedShares(result.stdout), withSortedShares(stdout)];
    expect(shapeOf(ours), line).toEqual(shapeOf(theirs));
    expect(result.stdout.split("\n").length, line).toBe(stdout.split("\n").length);
    expect([ours.code, ours.data, ours.tx?.body], line).toEqual([theirs.code, theirs.data, theirs.tx?.body]);
    if (command.startsWith("tx ")) {
      substitutes.set(theirs.txhash, ours.txhash);
      const hash = Buffer.from(ours.txhash, "hex").toString("base64");
      lastTxHeight = (await waitFor("the block", () => node!.rpc("tx", { hash }))).height;
    }
  }
}, 300_000);
