import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { openKeyring } from "@satchel-chain/keyring";
import { expect, test } from "vitest";
import { spawnSatchel, suiteScope, tempDir } from "../support/index.js";
import { inProcess } from "./in-process.js";
import { slowLink } from "./slow-link.js";

const OPERATORS = 50;
const LEVEL = 9_000_000n;
const service = (id: string, host = "a") => ({
  service_id: id,
  endpoints: [{ publicly_exposed_url: `https://${host}.example.com`, rpc_type: "JSON_RPC" }],
});

/** A fleet's life on a running node, in order. The key `rich` of the node's home pays for it. */
export function fleetStory(network: () => { home: string; node: string; rich: string }): void {
  const home = tempDir(suiteScope());
  const cli = inProcess(home);
  const FLAGS = "--gas-prices 0.001upokt -y -o json";
  let fleet: ReturnType<typeof JSON.parse>;
  let owner: string;

  const run = async (line: string) => (await cli.run(`${line} --node ${network().node} ${FLAGS}`)).json();
  const onFleet = (verb: string, flags = "") => run(`fleet ${verb} ${cli.file(fleet)}${flags}`);
  const asRich = (line: string) =>
    run(`tx ${line} --keyring-dir ${network().home} --from ${network().rich} --gas 900000 --wait`);
  const query = async (line: string) => (await cli.run(`query ${line} --node ${network().node} -o json`)).json();
  const newKey = async (name: string) =>
    (await openKeyring({ backend: "test", dir: home }).importHex(name, Buffer.from(name.padEnd(32)).toString("hex")))
      .address;

  test("fifty non-custodial suppliers, a gateway and an application are staked from one file", async () => {
    const operators: string[] = [];
    for (let index = 0; index < OPERATORS; index++) operators.push(await newKey(`operator${index}`));
    owner = await newKey("owner");
    const [gateway, application] = [await newKey("gateway"), await newKey("application")];
    fleet = {
      operator_balance: `${LEVEL}upokt`,
      defaults: { suppliers: { owner_address: owner, stake_amount: "2000000upokt", services: [service("eth")] } },
      suppliers: operators.map((operator_address) => ({ operator_address })),
      gateways: [{ address: gateway, stake_amount: "2000000upokt" }],
      applications: [
        { address: application, stake_amount: "2000000upokt", service_ids: ["eth"], gateway_addresses: [gateway] },
      ],
    };
    await expect(onFleet("apply")).rejects.toThrow("the service eth is not on the chain");
    for (const id of ["eth", "sol"]) await asRich(`service add-service ${id} ${id}`);
    await asRich(`bank multi-send ${network().rich} ${owner} ${gateway} ${application} 2000000000upokt`);

    // Each supplier costs its stake, its operator's top-up and two staking fees of 1upokt.
    const cost = BigInt(OPERATORS) * (2_000_000n + LEVEL + 2n) + 4_000_000n;
    expect(await onFleet("plan")).toMatchObject({ transactions: 54, cost_upokt: `${cost}`, problems: [] });
    expect((await onFleet("apply")).sent).toHaveLength(54);
    const { actors } = await onFleet("status");
    expect(actors.map((each) => [each.stake_upokt, each.services])).toEqual([
      ...Array(OPERATORS + 1).fill(["2000000", ["eth"]]),
      ["2000000", []],
    ]);
    expect((await query(`supplier show-supplier ${operators[7]}`)).supplier.owner_address).toBe(owner);
    expect(
      (await query(`application show-application ${application}`)).application.delegatee_gateway_addresses,
    ).toEqual([gateway]);
    expect((await onFleet("apply")).sent).toEqual([]);
  }, 240_000);

  test("only what differs is sent", async () => {
    fleet.defaults.suppliers.stake_amount = "3000000upokt";
    fleet.suppliers[0].services = [service("eth", "b"), service("sol")];
    Object.assign(fleet.applications[0], { service_ids: ["sol"], gateway_addresses: [] });
    expect((await onFleet("plan")).steps.slice(0, 3).map(({ change }) => change)).toEqual([
      "raise the stake from 2000000upokt to 3000000upokt",
      expect.stringMatching(/^send the operator \d+upokt$/),
      "add sol; change eth",
    ]);
    expect((await onFleet("apply")).sent.map(({ messages }) => messages).sort()).toEqual([1, 1, 1, 51]);
    expect((await onFleet("apply")).sent).toEqual([]);
  });

  test("operators are topped up once, even by two runs that overlap", async () => {
    fleet.operator_balance = `${LEVEL * 3n}upokt`;
    expect((await onFleet("status")).actors[0].alerts).toContain("low balance");
    const file = cli.file(fleet);
    const commands = await Promise.all(
      ["a", "b"].map(async (memo) => {
        const args = `fleet fund ${file} --note ${memo} --node ${network().node} ${FLAGS}`.split(" ");
        return { args, program: (await cli.build(args)).parent };
      }),
    );
    await cli.capture(() =>
      Promise.allSettled(commands.map(({ args, program }) => program.parseAsync(args, { from: "user" }))),
    );
    const { actors } = await onFleet("status");
    expect(actors.slice(0, OPERATORS).map((each) => each.balance_upokt)).toEqual(
      Array(OPERATORS).fill(`${LEVEL * 3n}`),
    );
    expect((await onFleet("fund")).sent).toEqual([]);
  });

  test("a run that is killed, with its transactions on their way, is finished by the next without a repeat", async () => {
    const changed = fleet.suppliers.slice(1, 4);
    for (const each of changed) Object.assign(each, { stake_amount: "3500000upokt", services: [service("sol")] });
    const signers = [owner, ...changed.map((each) => each.operator_address)];
    const sequences = async () => {
      const found: number[] = [];
      for (const signer of signers) found.push(Number((await query(`auth account-info ${signer}`)).info.sequence));
      return found;
    };
    const before = await sequences();
    const link = await slowLink(network().node);
    // With memos of their own, the node cannot tell that two runs' transactions are the same.
    const apply = (memo: string) => `fleet apply ${cli.file(fleet)} --note ${memo} --node ${link.url} ${FLAGS}`;

    for (const [memo, count, isChosen] of [
      ["at-the-stakes", 1, () => true],
      ["at-the-services", changed.length, (tx: Buffer) => tx.includes("example.com")],
    ] as const) {
      const running = spawnSatchel(apply(memo), { home });
      await Promise.race([link.hold(count, isChosen), running.exited]);
      expect(await running.stop("SIGKILL")).toMatchObject({ status: null });
    }
    expect((await cli.run(apply("last"))).json().sent).toEqual([]);
    expect((await onFleet("plan")).steps).toEqual([]);
    expect(await sequences()).toEqual(before.map((sequence) => sequence + 1));
  });

  test("an owner whose key is elsewhere signs files", async () => {
    const rich = (await openKeyring({ backend: "test", dir: network().home }).get(network().rich)).address;
    fleet.suppliers.push({ operator_address: await newKey("late"), owner_address: rich });
    await expect(onFleet("apply")).rejects.toThrow(`the keyring cannot sign for ${rich}`);
    const { sent, unsigned, waiting } = await onFleet("apply", ` --unsigned-dir ${join(home, "unsigned")}`);
    expect([sent.length, unsigned.length, waiting]).toEqual([0, 1, 1]);
    const signed = await cli.run(`tx sign ${unsigned[0].file} ${unsigned[0].sign} --keyring-dir ${network().home}`);
    await run(`tx broadcast ${cli.file(signed.json())} --wait`);
    expect((await onFleet("apply")).sent).toHaveLength(1);
    expect((await onFleet("plan")).steps).toEqual([]);
  });

  test("stake-supplier takes a folder and a list, and warns a new owner of the old one's share", async () => {
    const folder = tempDir();
    const [first, ...others] = fleet.suppliers
      .slice(0, 3)
      .map(({ operator_address }) => ({ operator_address, owner_address: owner, stake_amount: "4000000upokt" }));
    writeFileSync(join(folder, "first.yaml"), JSON.stringify(first));
    writeFileSync(join(folder, "README.md"), "Not a stake file");
    const line = `tx supplier stake-supplier --stake-only --wait --config ${folder}`;
    expect((await run(`${line} ${cli.file({ suppliers: others })}`)).tx.body.messages).toHaveLength(3);
    await expect(run(`${line} --config ${cli.file(first)}`)).rejects.toThrow(`${first.operator_address} is in both`);

    const handedOver = cli.file({ ...first, owner_address: others[0].operator_address });
    const { stderr } = await cli.run(
      `tx supplier stake-supplier --stake-only --config ${handedOver} --from owner --generate-only --node ${network().node}`,
    );
    expect(stderr).toContain(`the old owner ${owner} keeps its revenue share of`);
  });
}
