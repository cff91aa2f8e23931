import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { addressesFor } from "@satchel-chain/core";
import { toBase64 } from "@satchel-chain/crypto";
import { devAccount } from "@satchel-chain/devnet";
import { openKeyring } from "@satchel-chain/keyring";
import { Query } from "@satchel-chain/x-poa/types";
import { expect, test } from "vitest";
import { QUIET, spawnLocalnet } from "../localnet/support.js";
import { DAO_MNEMONIC, editGenesis, run, satchel, spawnNode, tempDir, waitFor } from "../support/index.js";

const { account, validator } = addressesFor("pokt");

test("a node takes x-poa from its genesis, and the commands add and remove a validator", async () => {
  const home = tempDir();
  const keyring = openKeyring({ backend: "test", dir: home });
  const admin = await keyring.recover("admin", DAO_MNEMONIC);
  const bob = await keyring.recover("bob", `${"abandon ".repeat(11)}about`);
  const operator = validator.fromBinary(account.toBinary(bob.address));
  await satchel(`init one --chain-id pocket --poa-admin ${admin.address}`, { home });
  for (const name of ["admin", "bob"]) await satchel(`genesis add-genesis-account ${name} 900000000000upokt`, { home });
  await satchel("genesis gentx admin 900000000upokt --commission-rate 0.1", { home });
  await satchel("genesis collect-gentxs", { home });

  const policy = (changes: object) =>
    editGenesis(home, ({ app_state }) => Object.assign(app_state.poa.policy, changes));
  policy({ max_commission_rate: "0.05", limit_gentxs: true });
  await expect(spawnNode({ home })).rejects.toThrow("the commission rate 0.1");
  policy({ limit_gentxs: false });
  const node = await spawnNode({ home });

  const tx = (line: string) => satchel(`tx poa ${line} --node ${node.urls.rpc} --yes`, { home });
  const rest = async (path: string) => JSON.parse(await (await fetch(`${node.urls.rest}/poa/v1/${path}`)).text());
  const powers = async () => (await node.rpc("validators")).validators.map(({ voting_power }) => voting_power).join();
  const pubkey = { "@type": "/cosmos.crypto.ed25519.PubKey", key: toBase64(new Uint8Array(32).fill(7)) };
  const rates = { "commission-rate": "0.05", "commission-max-rate": "0.2", "commission-max-change-rate": "0.01" };
  writeFileSync(join(home, "validator.json"), JSON.stringify({ pubkey, moniker: "two", ...rates }));

  await tx(`create-validator ${join(home, "validator.json")} --from bob`);
  await waitFor("the request", async () => (await rest("pending_validators")).pending.length === 1);
  await tx(`set-power ${operator} 5000000 --from admin`);
  await waitFor("a second validator", async () => (await powers()) === "900,5");
  const shown = await satchel(`query poa consensus-power ${operator} --node ${node.urls.rpc} -o json`, { home });
  expect(JSON.parse(shown)).toEqual({ consensus_power: "5" });
  await tx(`remove ${operator} --from admin`);
  await waitFor("one validator", async () => (await powers()) === "900");

  await node.stop();
  expect(JSON.parse(await satchel("export", { home })).app_state.poa.policy.admin).toBe(admin.address);
}, 400_000);

test("localnet --poa makes alice the admin, and its home resumes only with the flag", async () => {
  const home = tempDir();
  const localnet = await spawnLocalnet([...QUIET, "--poa"], { home });
  expect((await localnet.client.query(Query).poaAuthority()).authority).toBe(devAccount("alice").address);
  await localnet.stop();
  const { status, stderr } = await run(["localnet", "--random-ports", ...QUIET], { home });
  expect([status, stderr]).toEqual([1, expect.stringContaining("add --poa")]);
});
