import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import { Client, credentials } from "@grpc/grpc-js";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { readManifest, root, workspacePackages } from "../../../scripts/workspace.mjs";
import { suiteScope, waitFor } from "../../support/resources.js";
import { emptyProject } from "./project.js";

const project = emptyProject(suiteScope());
const blog = (line: string) => project.node("dist/src/blog.js", ...line.split(" "));

beforeAll(async () => {
  const filter = (path: string) => !["node_modules", "dist", ".npmrc", "package-lock.json"].includes(basename(path));
  cpSync(join(root, "examples/custom-chain"), project.dir, { recursive: true, filter });
  // Only this checkout's versions are served, so the pins follow them.
  const manifest = readManifest(project.dir);
  for (const { name, version } of workspacePackages().map((each) => each.manifest)) {
    for (const pins of [manifest.dependencies, manifest.devDependencies]) if (name in pins) pins[name] = version;
  }
  project.write({ "package.json": JSON.stringify(manifest) });
  await project.install();
  await project.run("npm", "run", "build");
});

test("its own tests pass", async () => expect(await project.run("npm", "test")).toMatch(/pass 2\n/));

function callGrpc(url: string, method: string): Promise<Buffer | undefined> {
  const client = new Client(url.replace(/^\w+:\/\//, ""), credentials.createInsecure(), {
    "grpc.enable_http_proxy": 0,
  });
  onTestFinished(() => client.close());
  const same = (bytes: Buffer) => bytes;
  return new Promise((resolve, reject) =>
    client.makeUnaryRequest(method, same, same, Buffer.alloc(0), (error, reply) =>
      error ? reject(error) : resolve(reply),
    ),
  );
}

test("it has a node, a CLI, REST and gRPC, and the swapped port burns fees", async () => {
  await blog("init my-node --chain-id blog --default-denom upokt");
  await blog("keys add alice --keyring-backend test");
  await blog("genesis add-genesis-account alice 5000000000upokt --keyring-backend test");
  await blog("genesis gentx alice 1000000upokt --keyring-backend test");
  await blog("genesis collect-gentxs");
  const output = project.start(
    ...["dist/src/blogd.js", "start", "--consensus.timeout_commit=100ms", "--log_format=json"],
    ...["rpc.laddr", "grpc.address", "api.address"].map((key) => `--${key}=127.0.0.1:0`),
  );
  const started = await waitFor("the node", () => /^.*"the node has started".*\n/m.exec(output())).catch((cause) => {
    throw new Error(output(), { cause });
  });
  const { rpc, grpc, rest } = JSON.parse(started[0]);
  const get = async (path: string) => (await fetch(rest + path)).json();
  const send = (line: string) =>
    blog(`tx ${line} --from alice --keyring-backend test --chain-id blog --fees 200000upokt --yes --node ${rpc}`);

  expect(await send("blog publish Hello")).toContain("code: 0");
  const post = await waitFor("the post", async () => (await get("/blog/v1/posts")).posts[0]);
  expect(post).toEqual({ id: "0", author: expect.stringMatching(/^blog1/), text: "Hello" });
  expect(await blog(`query blog posts --node ${rpc}`)).toContain("text: Hello");
  expect(`${await callGrpc(grpc, "/blog.v1.Query/Posts")}`).toContain(post.author);

  expect(await send("service add-service feed Feed 1")).toContain("code: 0");
  await waitFor("the service", async () => (await get("/pokt-network/poktroll/service/service/feed")).service);
  const fee = (await get("/pokt-network/poktroll/service/params")).params.add_service_fee.amount;
  expect(Number(fee)).toBeGreaterThan(0);
  expect((await get("/cosmos/bank/v1beta1/supply")).supply).toEqual([{ denom: "upokt", amount: `${5e9 - fee}` }]);
});
