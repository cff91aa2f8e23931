import { ed25519, toBase64 } from "@satchel-chain/crypto";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { freePort, run as spawn, waitFor } from "../support/index.js";
import { GOV } from "./in-process.js";
import { useNetwork } from "./network.js";

const { home, live, run, file, addKey, send, query, fundedKey, balance } = useNetwork();

test("a multisig's members sign apart, and their signatures are joined and sent", async () => {
  for (const name of ["m1", "m2", "m3"]) await addKey(name);
  await run("keys add treasury --multisig m1,m2,m3 --multisig-threshold 2");
  await send("bank send dao treasury 1000upokt");
  const unsigned = file((await run("tx bank send treasury m1 400upokt --generate-only")).json());
  const part = async (name: string, ...more: string[]) =>
    file((await run(`tx sign ${unsigned} --multisig treasury --from ${name}`, ...more)).json());
  const [first, third] = [await part("m1"), await part("m3")];

  await expect(part("dao")).rejects.toThrow(/not a member/);
  await expect(run(`tx multisign ${unsigned} treasury ${first}`)).rejects.toThrow(/needs 2 signatures/);
  await expect(run(`tx multisign ${unsigned} treasury ${first}`, await part("m2", "-s", "9"))).rejects.toThrow(
    /does not sign/,
  );
  await send("broadcast", file((await run(`tx multisign ${unsigned} treasury ${third} ${first}`)).json()));
  expect(await balance("m1")).toBe("400");
});

test("transactions sent without waiting do not collide, and can be found again", async () => {
  const address = await addKey("hasty");
  const hashes: string[] = [];
  for (const flags of ["--note a", "--sign-mode amino-json", "--unordered", "--gas auto --gas-adjustment 1.5"]) {
    const { code, txhash } = parse((await run(`tx bank send dao hasty 5upokt -y ${flags}`)).stdout);
    expect(code).toBe(0);
    hashes.push(txhash);
  }
  const results = [];
  for (const hash of hashes) results.push(await query(`wait-tx ${hash}`));
  expect(await balance("hasty")).toBe("20");
  expect((await query(`bank balances hasty --height ${results[0].height - 1}`)).balances).toEqual([]);

  const page = await query("txs --limit 3 --page 2 --query", `transfer.recipient='${address}'`);
  expect(page).toMatchObject({ total_count: "4", count: "1", page_total: "2" });
  const { height, tx } = results[0];
  expect((await query(`tx --type acc_seq ${live.dao}/${tx.auth_info.signer_infos[0].sequence}`)).txhash).toBe(
    hashes[0],
  );
  const encoded = (await run("tx encode", file({ ...tx, "@type": undefined }))).stdout.trim();
  expect((await query(`block --type height ${height}`)).data.txs).toContain(encoded);
  expect(await query(`block-results ${height}`)).toMatchObject({
    height: Number(height),
    txs_results: expect.arrayContaining([expect.objectContaining({ code: 0, gas_used: results[0].gas_used })]),
    consensus_param_updates: { block: { max_bytes: expect.any(Number) } },
  });
  expect((await query("blocks --query", `block.height=${height}`)).blocks[0].header.height).toBe(height);
  expect((await query("comet-validator-set")).validators[0].address).toMatch(/^poktvalcons1/);
});

test("--dry-run and simulate send nothing", async () => {
  await addKey("untouched");
  expect((await run("tx bank send dao untouched 5upokt --dry-run")).stderr).toMatch(/^gas estimate: \d+\n$/);
  const unsigned = file((await run("tx bank send dao untouched 5upokt --generate-only")).json());
  expect(Number((await run("tx simulate -o json", unsigned)).json().gas_info.gas_used)).toBeGreaterThan(0);
  await send("bank send dao dao 1upokt");
  expect(await balance("untouched")).toBe("0");
});

test("services are added with cards, edited from a file, and a restake says what is pending", async () => {
  const card = { schema: "pocket-service-card/v1", description: "Ethereum" };
  await send("service add-service eth Ethereum 3 --from dao --card-file", file(card));
  await send("service add-service sol Solana --from dao");
  const edits = file(
    "services:\n- {service_id: eth, compute_units_per_relay: 9}\n- {service_id: sol, compute_units_per_relay: 1}\n",
  );
  expect((await send("service edit-service --from dao --config", edits)).stderr).toContain("sol: up to date");
  expect((await query("service show-service eth")).service.compute_units_per_relay).toBe("9");
  expect((await run("query service card eth --raw")).stdout).toBe(JSON.stringify(card, null, 2));

  const owner = await fundedKey("supplier");
  const endpoints = [{ publicly_exposed_url: "https://a.example", rpc_type: "REST" }];
  const stake = (service_id: string, amount: number) =>
    send(
      "supplier stake-supplier --config",
      file({ owner_address: owner, stake_amount: `${amount}upokt`, services: [{ service_id, endpoints }] }),
    );
  expect((await stake("eth", 2_000_000)).stderr).not.toContain("Active");
  await waitFor("the next session", async () => (await query("supplier show-supplier supplier")).supplier.services);
  expect((await stake("sol", 3_000_000)).stderr).toContain(
    "Active services: eth\nPending until the next session: sol\nEnding with this session: eth\n",
  );
  expect((await query("supplier ls -d --limit 1 --count-total")).pagination.total).toBe("1");
});

test("a validator is created from a file, and proposals are made from files", async () => {
  const operator = await fundedKey("operator");
  const pubkey = {
    "@type": "/cosmos.crypto.ed25519.PubKey",
    key: toBase64(ed25519.publicKey(new Uint8Array(32).fill(7))),
  };
  const rates = { "commission-rate": 0.1, "commission-max-rate": "0.2", "commission-max-change-rate": "0.01" };
  await send(
    "staking create-validator --from operator",
    file({ pubkey, amount: "5upokt", moniker: "two", ...rates, "min-self-delegation": 1 }),
  );
  await send("staking edit-validator --website https://a.example --from operator");
  expect((await query("staking validator operator")).validator).toMatchObject({
    consensus_pubkey: { type: pubkey["@type"], value: pubkey.key },
    description: { moniker: "two", website: "https://a.example" },
    commission: { commission_rates: { rate: "0.100000000000000000" } },
  });
  await send("distribution withdraw-all-rewards --from operator");
  expect((await query("staking params")).params.unbonding_time).toBe("504h0m0s");

  const pay = (from_address: string) => ({
    "@type": "/cosmos.bank.v1beta1.MsgSend",
    from_address,
    to_address: operator,
    amount: [{ denom: "upokt", amount: 1 }],
  });
  const [{ amount, denom }] = (await query("gov params")).params.min_deposit;
  await send(
    "gov submit-proposal --from dao",
    file({ messages: [pay(GOV)], title: "T", summary: "S", deposit: amount + denom }),
  );
  await send("gov weighted-vote 1 yes=0.6,no=0.4 --from dao");
  expect((await query("gov vote 1 dao")).vote.options).toHaveLength(2);

  const policy = {
    "@type": "/cosmos.group.v1.ThresholdDecisionPolicy",
    threshold: "1",
    windows: { voting_period: "1h", min_execution_period: "0s" },
  };
  await send(
    "group create-group-with-policy dao g p",
    file({ members: [{ address: live.dao, weight: "1" }] }),
    file(policy),
  );
  const [{ address }] = (await query("group group-policies-by-group 1")).group_policies;
  await send(`bank send dao ${address} 3upokt`);
  await send(
    "group submit-proposal --exec try",
    file({ group_policy_address: address, proposers: [live.dao], messages: [pay(address)], title: "T", summary: "S" }),
  );
  expect(await balance(address)).toBe("2");
});

test("exit codes are pocketd's, and a fault is one line", async () => {
  const port = await freePort();
  const cases: [string, string, number, RegExp][] = [
    ["tx bank send dao dao 1upokt", "y\n", 0, /^code: 0$/m],
    ["tx bank send dao dao 1upokt", "n\n", 1, /^Error: not confirmed/m],
    ["tx bank send dao dao 1upokt -y -s 0", "", 0, /^code: 32$/m],
    ["tx bank send dao dao 999999999999999999upokt -y --wait", "", 1, /^Error: .* failed in block \d+ \(sdk 5\)/m],
    [`q tx ${"0".repeat(64)}`, "", 1, /^Error: tx \(0+\) not found.*\n$/],
    ["q service show-service none", "", 1, /^Error: rpc error: code = NotFound.*\n$/],
    [`q bank params --node=127.0.0.1:${port}`, "", 1, /^Error: cannot use the node.*\n$/],
  ];
  for (const [line, input, status, output] of cases) {
    const result = await spawn(line, { home, input });
    expect([result.status, result.stdout + result.stderr], line).toEqual([status, expect.stringMatching(output)]);
  }
});
