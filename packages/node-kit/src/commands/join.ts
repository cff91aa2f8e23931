import { existsSync } from "node:fs";
import { join } from "node:path";
import { sha256, toHex, utf8ToBytes } from "@satchel-chain/crypto";
import { hashToJson, parseGenesis } from "@satchel-chain/engine";
import { readJoining } from "@satchel-chain/engine/follow";
import { writeFileAtomic } from "@satchel-chain/user-files";
import { readGenesis } from "../genesis/file.js";
import { refusePocketdData, resetValidatorState } from "../node/home.js";
import { ensureKeys } from "../node/identity.js";
import { hasState } from "../node/state.js";
import { commaList, type DefineCommand, type Shell } from "../program/index.js";
import { setKey, writeConfigFiles } from "../settings/write.js";
import { homeOf } from "./shared.js";

async function joinNetwork(shell: Shell, urls: readonly string[], given: readonly string[]): Promise<string> {
  const { network } = shell;
  const { home } = homeOf(shell);
  refusePocketdData(home);
  if ([home.blocks, home.followed].some(existsSync) || (await hasState(home))) {
    throw new Error(`${home.root} holds a chain already, and state sync needs a home without one`);
  }
  const { genesis, chainId, trusted, peers } = await readJoining(urls);
  const hasGenesis = existsSync(home.genesis);
  const expected = [
    ["its own genesis", parseGenesis(genesis).chainId],
    ["--network", network?.chainId ?? chainId],
    [home.genesis, hasGenesis ? readGenesis(home.genesis).genesis.chainId : chainId],
  ];
  const [source, other] = expected.find(([, id]) => id !== chainId) ?? [];
  if (source) throw new Error(`the server is of the chain ${JSON.stringify(chainId)}, and ${source} of "${other}"`);

  const { denom } = await shell.chain();
  writeConfigFiles(home.root, { "chain-id": chainId, "minimum-gas-prices": network?.minimumGasPrices ?? `1${denom}` });
  ensureKeys(home);
  if (!existsSync(home.validatorState)) resetValidatorState(home);
  if (!hasGenesis) writeFileAtomic(home.genesis, genesis);
  const dialled = given.length > 0 ? given : peers;
  const values = {
    ...network?.config,
    "p2p.persistent_peers": dialled.join(),
    "statesync.enable": true,
    // CometBFT wants two, and takes one twice.
    "statesync.rpc_servers": (urls.length > 1 ? urls : [...urls, ...urls]).map(withPort).join(),
    "statesync.trust_height": Number(trusted.height),
    "statesync.trust_hash": hashToJson(trusted.hash),
  };
  for (const [key, value] of Object.entries(values)) setKey(join(home.root, "config", "config.toml"), key, value);
  setKey(join(home.root, "config", "app.toml"), "reference-halts", "stop");

  const kept = `the one in ${home.genesis} was kept`;
  return [
    `The home ${home.root} is ready to join ${JSON.stringify(chainId)} by state sync.\n`,
    `  Trusted height  ${trusted.height}, made at ${trusted.time}`,
    `  Trusted hash    ${hashToJson(trusted.hash)}`,
    `  Genesis         ${hasGenesis ? kept : `SHA-256 ${toHex(sha256(utf8ToBytes(genesis)))}`}`,
    `  Peers           ${dialled.join(", ") || "none"}\n`,
    "Everything that the node takes follows from that hash. Compare it with a source that you trust, and then run:\n",
    `  ${shell.name} start --home ${home.root}`,
  ].join("\n");
}

/** CometBFT's client knows no default port. */
function withPort(address: string): string {
  const text = address.replace(/^tcp:/, "http:");
  const { port, protocol } = new URL(text);
  if (port) return text;
  return text.replace(/^(\w+:\/\/[^/?#]*?)(:\d+)?(?=[/?#]|$)/, `$1:${protocol === "https:" ? 443 : 80}`);
}

export const define: DefineCommand = (command, shell) => {
  command
    .description(
      "Make a home that joins a running network by state sync. Keys and other settings that it has are kept, " +
        "so running it again only renews the peers and the trusted block.",
    )
    .option("--node <url>", "a Comet RPC server of the network; several must all agree", commaList)
    .option("--peers <id@host:port>", "the nodes to dial (default: the servers and their peers)", commaList)
    .addHelpText("after", `\nExample:\n  ${shell.name} join --node https://a.example.com,https://b.example.com`)
    .action(
      async ({ node = shell.network && [shell.network.node], peers = [] }: { node?: string[]; peers?: string[] }) => {
        if (!node) throw new Error("name a server of the network with --node");
        const malformed = peers.find((peer) => !/^[\da-f]{40}@\S+:\d+$/i.test(peer));
        if (malformed) throw new Error(`--peers: ${JSON.stringify(malformed)} is not ID@HOST:PORT`);
        shell.print(await joinNetwork(shell, node, peers));
      },
    );
};
