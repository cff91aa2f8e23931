import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect } from "vitest";
import { editGenesis, initChain, type NodeProcess, spawnNode, suiteScope, tempDir } from "../support/index.js";
import { GOV, inProcess } from "./in-process.js";

/** One node for a file's tests. The key `dao` is rich, and may send the `granted` messages for governance. */
export function useNetwork(granted: string[] = []) {
  const scope = suiteScope();
  const home = tempDir(scope);
  const cli = inProcess(home);
  const live = {} as { dao: string; node: NodeProcess };

  beforeAll(async () => {
    live.dao = (await initChain(home)).dao;
    editGenesis(home, ({ app_state }) => {
      app_state.authz.authorization = granted.map((msg) => ({
        granter: GOV,
        grantee: live.dao,
        authorization: { "@type": "/cosmos.authz.v1beta1.GenericAuthorization", msg },
      }));
    });
    live.node = await spawnNode({ home, scope });
    writeFileSync(join(home, "config", "client.toml"), `node = "${live.node.urls.rpc}"\n`);
  });

  /** Sends a transaction, which must succeed in a block. */
  async function send(line: string, ...more: string[]) {
    const result = await cli.run(
      `tx ${line}`,
      ...more,
      ..."--gas auto --gas-adjustment 1.5 -y --wait -o json".split(" "),
    );
    expect(result.json().code).toBe(0);
    return result;
  }
  const query = async (line: string, ...more: string[]) =>
    (await cli.run(`query ${line}`, ...more, "-o", "json")).json();

  async function fundedKey(name: string) {
    const address = await cli.addKey(name);
    await send(`bank send dao ${name} 100000000000upokt`);
    return address;
  }
  const balance = async (who: string) => (await query(`bank balance ${who} upokt`)).balance.amount;
  return { ...cli, home, live, send, query, fundedKey, balance };
}
