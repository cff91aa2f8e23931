// What the commands build, and what they refuse. No node runs, so a refusal here is one that sends nothing.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pocketChain } from "@satchel-chain/app";
import { encodeBech32 } from "@satchel-chain/crypto";
import { beforeAll, describe, expect, test } from "vitest";
import { satchel, suiteScope, tempDir } from "../support/index.js";
import { GOV, inProcess, txFile } from "./in-process.js";

const home = tempDir(suiteScope());
const { run, file, build } = inProcess(home);
const [BOB, CAROL] = [1, 2].map((byte) => encodeBech32("pokt", new Uint8Array(20).fill(byte))) as [string, string];
const VALIDATOR = encodeBech32("poktvaloper", new Uint8Array(20).fill(1));
const upokt = (amount: string) => ({ denom: "upokt", amount });
const SUM = "ab".repeat(32);

let alice = "";
beforeAll(async () => {
  await run(`keys import-hex alice ${"01".repeat(32)}`);
  alice = (await run("keys show alice -a")).stdout.trim();
});

const generate = (line: string, ...more: string[]) => run(`tx ${line}`, ...more, "--from", "alice", "--generate-only");
const messagesOf = async (line: string, ...more: string[]) => (await generate(line, ...more)).json().body.messages;

const seats = (value: unknown, type = "/pocket.session.MsgUpdateParam") =>
  txFile({ "@type": type, authority: GOV, name: "num_suppliers_per_session", as_uint64: value });
const upgrade = (height: string, info: string) =>
  txFile({ "@type": "/cosmos.upgrade.v1beta1.MsgSoftwareUpgrade", authority: GOV, plan: { name: "v2", height, info } });
const supplier = (shares: string) => `owner_address: ${BOB}
stake_amount: 9007199254740993upokt
default_rev_share_percent:
${shares}
services:
  - service_id: eth
    endpoints:
      - publicly_exposed_url: https://eth.example
        rpc_type: JSON_RPC
`;

test("every module's commands can be built, each with a summary of its own", async () => {
  const names = pocketChain().modules.map(({ name, cli }) => cli?.name ?? name);
  const groups = [...(await build(["tx", ...names])).commands, ...(await build(["query", ...names])).commands];
  const commands = groups.flatMap((group) => group.commands).flatMap((each) => [each, ...each.commands]);
  const bare = commands.filter((each) => /^(Call |$)/.test(each.description())).map((each) => each.name());
  expect(commands.length).toBeGreaterThan(200);
  expect(bare).toEqual([]);
});

test("a module without hints gets commands named after its methods, with a flag for each field", async () => {
  const chain = pocketChain();
  const modules = chain.modules.map(({ cli: _, ...module }) => module);
  const plain = inProcess(home, { ...chain, modules });
  const { json } = await plain.run(
    `tx service transfer-service --service-id eth --new-owner-address ${BOB} --from alice --generate-only`,
  );
  expect(json().body.messages).toMatchObject([{ owner_address: alice, service_id: "eth", new_owner_address: BOB }]);
});

describe("arguments become messages", () => {
  const members = () => file({ members: [{ address: BOB, weight: 2, metadata: "" }] });
  test.each<[string, () => string[], object]>([
    [
      `bank send ${BOB} ${CAROL} 9007199254740993upokt`,
      () => [],
      { from_address: BOB, amount: [upokt("9007199254740993")] },
    ],
    [
      `bank multi-send alice ${BOB} ${CAROL} 7upokt --split`,
      () => [],
      { inputs: [{ coins: [upokt("6")] }], outputs: [{ coins: [upokt("3")] }, { address: CAROL }] },
    ],
    ["gov vote 4 NoWithVeto", () => [], { proposal_id: "4", option: "VOTE_OPTION_NO_WITH_VETO" }],
    [
      "gov weighted-vote 4 yes=0.7,abstain=0.3",
      () => [],
      { options: [{ weight: "0.700000000000000000" }, { option: "VOTE_OPTION_ABSTAIN" }] },
    ],
    ["slashing unjail", () => [], { validator_addr: expect.stringMatching(/^poktvaloper1/) }],
    [
      "staking edit-validator --commission-rate 0.05",
      () => [],
      { commission_rate: "0.050000000000000000", description: { moniker: "[do-not-modify]" } },
    ],
    [
      `authz grant ${BOB} unbond --deny-validators ${VALIDATOR} --expiration 1893456000`,
      () => [],
      { grant: { expiration: "2030-01-01T00:00:00Z", authorization: { deny_list: { address: [VALIDATOR] } } } },
    ],
    [
      `feegrant grant alice ${BOB} --period 60 --period-limit 5upokt --allowed-messages /a,/b`,
      () => [],
      { allowance: { allowed_messages: ["/a", "/b"], allowance: { period: "60s", period_can_spend: [upokt("5")] } } },
    ],
    [
      "session update-param --name num_suppliers_per_session --as-uint64 9",
      () => [],
      { msgs: [{ authority: GOV, as_uint64: "9" }] },
    ],
    [
      `circuit disable /a,/b`,
      () => [],
      { "@type": "/cosmos.circuit.v1.MsgTripCircuitBreaker", msg_type_urls: ["/a", "/b"] },
    ],
    [
      'bank update-params-proposal {"default_send_enabled":"true"} --title T --summary S --deposit 5upokt',
      () => [],
      { initial_deposit: [upokt("5")], messages: [{ authority: GOV, params: { default_send_enabled: true } }] },
    ],
    [
      `upgrade software-upgrade v2 --upgrade-height 9 --title T --summary S --upgrade-info https://a.example/b?checksum=sha256:${SUM}`,
      () => [],
      { messages: [{ plan: { name: "v2", height: "9" } }] },
    ],
    ["group create-group alice treasury", () => [members()], { members: [{ address: BOB, weight: "2" }] }],
    [
      `vesting create-periodic-vesting-account ${BOB}`,
      () => [file({ start_time: 5, periods: [{ coins: "10upokt", length_seconds: "60" }] })],
      { start_time: "5", vesting_periods: [{ length: "60", amount: [upokt("10")] }] },
    ],
    [
      "proof create-claim",
      () => {
        const header = {
          application_address: BOB,
          service_id: "eth",
          session_id: "ab",
          session_start_block_height: 1,
          session_end_block_height: 9,
        };
        return [btoa(JSON.stringify(header)), Buffer.alloc(48, 255).toString("base64")];
      },
      { session_header: { service_id: "eth" }, root_hash: "/".repeat(64) },
    ],
    [
      "authz exec",
      () => [file(seats(7, "/poktroll.session.MsgUpdateParam"))],
      { msgs: [{ "@type": "/pocket.session.MsgUpdateParam", as_uint64: "7" }] },
    ],
    [
      "authz exec",
      () => [file(Buffer.from(JSON.stringify(seats(1)).replace(":1}", ":9007199254740993}")))],
      { msgs: [{ as_uint64: "9007199254740993" }] },
    ],
    ["authz exec", () => [file(upgrade("9", "see the release notes"))], { msgs: [{ plan: { height: "9" } }] }],
  ])("%s", async (line, more, expected) => expect(await messagesOf(line, ...more())).toMatchObject([expected]));

  test("stake-and-delegate adds a message for each gateway", async () => {
    const config = file(`stake_amount: 5upokt\nservice_ids: [eth]\ngateway_addresses: [${BOB}, ${CAROL}]\n`);
    expect(await messagesOf("application stake-and-delegate --config", config)).toMatchObject([
      { stake: upokt("5") },
      { gateway_address: BOB },
      { gateway_address: CAROL },
    ]);
  });

  test("a stake file gives one transaction however it is ordered or saved, and the operator defaults to the owner", async () => {
    const clean = supplier(`  ${BOB}: 80\n  ${CAROL}: 20`);
    const windows = Buffer.from(
      `\ufeff${supplier(`  ${CAROL}: "20" \n  ${BOB}: 80`).replaceAll("\n", "\r\n")}`,
      "utf16le",
    );
    const stake = (path: string) => run("tx supplier stake-supplier --generate-only --config", path);
    const [first, second] = [await stake(file(clean)), await stake(file(windows, "windows.yaml"))];
    expect(second.stdout).toBe(first.stdout);
    expect(first.json().body.messages).toMatchObject([
      { signer: BOB, operator_address: BOB, stake: upokt("9007199254740993") },
    ]);
  });

  test("the fee is the gas times its price, rounded up", async () => {
    const { json } = await generate(`bank send alice ${BOB} 1upokt --gas 1001 --gas-prices 0.001upokt --unordered`);
    expect(json()).toMatchObject({ auth_info: { fee: { amount: [upokt("2")] } }, body: { unordered: true } });
  });
});

describe("bad input is refused with its cause", () => {
  const pay = (fields: object) =>
    txFile({ "@type": "/cosmos.bank.v1beta1.MsgSend", from_address: BOB, to_address: BOB, ...fields });
  const card = (fields: object) => file({ schema: "pocket-service-card/v1", ...fields });
  test.each<[string, (() => string) | undefined, RegExp]>([
    ["authz exec", () => file(seats("UPDATE_ME")), /json:8: body.messages\[0\].as_uint64: .*placeholder/],
    ["authz exec", () => file(seats(1.5)), /json:8: body.messages\[0\].as_uint64: expected a whole number/],
    ["authz exec", () => file(seats(0)), /json:4: body.messages\[0\]: /],
    ["authz exec", () => file(seats(1, "/pocket.session.MsgNone")), /json:5: .*unknown type URL/],
    ["authz exec", () => file({ body: { mesages: [] } }), /json:3: body.mesages: .*nearest is "messages"/],
    [
      "authz exec",
      () => file(pay({ to_address: BOB.slice(0, -1) })),
      /json:7: body.messages\[0\].to_address: .*checksum/,
    ],
    ["authz exec", () => file(pay({ from_address: "" })), /json:4: .*from_address is required/],
    ["authz exec", () => file(pay({ amount: [{ denom: "u pokt", amount: 1 }] })), /json:10: .*not a denomination/],
    [
      "group create-group alice x",
      () => file({ members: [{ address: "bob", weight: 1 }] }),
      /json:4: members\[0\].address/,
    ],
    ["authz exec", () => file(pay({ amount: [{ denom: "UPOKT", amount: 1 }] })), /json:10: .*is "UPOKT", not upokt/],
    ["group create-group alice x", () => file({ members: [{ weight: 1 }] }), /members\[0\].address: is required/],
    ["group submit-proposal", () => file({ proposers: [BOB] }), /group_policy_address: is required/],
    ["group submit-proposal", () => file({ group_policy_address: "x", proposers: [BOB] }), /json:2: .*checksum/],
    ["staking create-validator", () => file({ pubkey: {}, moniker: "" }), /json:3: moniker: expected some text/],
    [`vesting create-vesting-account ${BOB} 1upokt 1893456000000`, undefined, /give it in seconds/],
    ["supplier stake-supplier --config", () => file(supplier(`  ${BOB}: 100`)), /only the operator/],
    ["authz exec", () => file(txFile()), /at least one message/],
    ["authz exec", () => file(upgrade("0", "")), /height/],
    ["authz exec", () => file(upgrade("9", '{"binaries":{"linux":"https://a.example"}}')), /json:4: .*os\/arch/],
    ["authz exec", () => file(upgrade("9", "https://a.example?checksum=sha256:12")), /64 hexadecimal digits/],
    ["upgrade software-upgrade v2 --upgrade-height 9 --upgrade-info https://a.example", undefined, /needs \?checksum/],
    ["supplier stake-supplier --config", () => file(supplier(`  ${BOB}: 80\n  ${CAROL}: 19`)), /yaml:3: .*99, not 100/],
    ["supplier stake-supplier --config", () => file(supplier(`  ${BOB}: 99.5`)), /yaml:4: .*whole number/],
    [
      "supplier stake-supplier --stake-only --config",
      () => file(supplier(`  ${BOB}: 100`)),
      /services: must be left out/,
    ],
    [
      "gateway stake-gateway --config",
      () => file("stake_amount: 1upokt\nstake_amount: 2upokt\n"),
      /yaml:2: stake_amount/,
    ],
    ["service validate-card", () => card({ rpc_types: [{ type: "REST", required: true }] }), /json:6: .*use "intent"/],
    ["service validate-card", () => card({ specs: [{}] }), /specs\[0\].url: is required/],
    ["gateway validate-card", () => card({}), /json:2: schema/],
    ["service add-service eth Ethereum 0", undefined, /0 is not from 1/],
    [`bank send alice ${BOB.slice(0, -1)}x 1upokt`, undefined, /to-address: .* is not an address/],
    ["bank send alice nobody 1upokt", undefined, /to-address: .*nobody/],
    [`bank send alice ${BOB} 1.5upokt`, undefined, /not a whole amount/],
    [`bank send alice ${BOB} 0upokt`, undefined, /above zero/],
    [`bank send alice ${BOB} 1upokt --fees 1upokt --gas-prices 1upokt`, undefined, /not both/],
    [`feegrant grant alice ${BOB} --spend-limit 0upokt`, undefined, /leave it out for no limit/],
    [`authz grant ${BOB} generic --msg-type /a --spend-limit 1upokt`, undefined, /has no limits/],
    ["gov weighted-vote 1 yes=0.5,no=0.4", undefined, /0.9, not 1/],
    ["gov vote 1 maybe", undefined, /not one of .*yes, abstain/],
  ])("%s %#", async (line, path, error) => {
    await expect(generate(line, ...(path ? [path()] : []))).rejects.toThrow(error);
  });
});

test("admin-recover-morse-account is admin-recover-account with flags", async () => {
  const morse = "1A0BB8623F40D2A9BEAC099A0BAFDCAE3C5D8288";
  const flags = `--morse-src-address ${morse} --shannon-dest-address ${BOB}`;
  const messages = await messagesOf(`migration admin-recover-morse-account ${flags}`);
  expect(messages[0].msgs).toMatchObject([{ authority: GOV, morse_src_address: morse, shannon_dest_address: BOB }]);
  expect(messages).toEqual(await messagesOf(`migration admin-recover-account ${morse} ${BOB}`));
});

test("a group's draft, once completed, is a proposal", async () => {
  const input = ["/cosmos.bank.v1beta1.MsgSend", "Pay", "For the work", BOB, "alice"].join("\n");
  await satchel("tx group draft-proposal --skip-metadata", { home, cwd: home, input });
  const draft = JSON.parse(readFileSync(join(home, "draft_group_proposal.json"), "utf8"));
  Object.assign(draft.messages[0], { to_address: CAROL, amount: [{ denom: "upokt", amount: "5" }] });
  expect(await messagesOf("group submit-proposal", file(draft))).toMatchObject([
    {
      group_policy_address: BOB,
      proposers: [alice],
      title: "Pay",
      messages: [{ from_address: BOB, to_address: CAROL }],
    },
  ]);
});

describe("signing offline", () => {
  const OFFLINE = ["--offline", "-a", "3", "-s", "7", "--from", "alice"];

  test("a signed transaction survives encode and decode, memo and all", async () => {
    const unsigned = file((await generate(`bank send alice ${BOB} 1upokt --note`, " <name>\u202e ")).json());
    const signed = await run("tx sign", unsigned, ...OFFLINE);
    expect(signed.json()).toMatchObject({
      body: { memo: " <name>\u202e " },
      auth_info: { signer_infos: [{ sequence: "7" }] },
    });
    expect(signed.stdout).not.toContain("\u202e");
    const { stdout } = await run("tx encode", file(signed.json()));
    expect((await run("tx decode", stdout)).stdout).toBe(signed.stdout);
    await expect(run("tx sign", file(signed.json()), ...OFFLINE)).rejects.toThrow(/has signed already/);
  });

  test("--network sets the chain's id, unless a flag does", async () => {
    const unsigned = file((await generate(`bank send alice ${BOB} 1upokt`)).json());
    const signature = async (flags: string) =>
      (await run(`tx sign ${flags}`, unsigned, ...OFFLINE)).json().signatures[0];
    expect(await signature("--network beta")).toBe(await signature("--chain-id pocket-lego-testnet"));
    expect(await signature("--network beta --chain-id other")).not.toBe(await signature("--network beta"));
  });

  test("a batch may be pasted, annotated or a list", async () => {
    const line = (await generate(`bank send alice ${BOB} 1upokt`)).stdout.trim();
    const signed = async (text: string) => (await run("tx sign-batch", file(text), ...OFFLINE)).stdout;
    const clean = await signed(`${line}\n${line}\n`);
    expect(clean.trim().split("\n")).toHaveLength(2);
    for (const text of [`// two\n${line}\n${line}`, `\`\`\`jsonl\n${line}\n${line}\n\`\`\``, `[${line},\n${line}]`])
      expect(await signed(text)).toBe(clean);
  });

  test("a mistyped denomination is signed as it is, with a warning", async () => {
    const unsigned = (await generate(`bank send alice ${BOB} 1upokt`)).stdout.replace("upokt", "UPOKT");
    const { json, stderr } = await run("tx sign", file(JSON.parse(unsigned)), ...OFFLINE);
    expect([json().body.messages[0].amount[0].denom, stderr]).toEqual(["UPOKT", expect.stringContaining("not upokt")]);
  });

  test("only the right account may sign", async () => {
    const unsigned = file((await generate(`bank send ${BOB} ${CAROL} 1upokt`)).json());
    await expect(run("tx sign", unsigned, ...OFFLINE)).rejects.toThrow(`to be signed by ${BOB}`);
  });
});
