import type { JsonValue } from "@bufbuild/protobuf";
import { loadChain, parsing, subcommand, useSending } from "@satchel-chain/cli-kit/commands";
import { parseCoin } from "@satchel-chain/core";
import type { Command, DefineCommand } from "@satchel-chain/node-kit/program";
import { printable } from "@satchel-chain/user-files";
import { readFleet } from "@satchel-chain/user-files/stake";
import { UPOKT } from "@satchel-chain/x-shared/rules";
import type { Applied } from "./apply.js";
import { converge } from "./converge.js";
import { planFleet, planFunding } from "./plan.js";
import { counted, describePlan, refuseProblems } from "./report.js";
import { amountIn, readState } from "./state.js";
import { standingLines, standings } from "./status.js";

type Planner = typeof planFleet;

/** Flags of `tx` that suit one transaction, and not many from many signers. */
const NOT_FOR_FLEETS = ["offline", "generate-only", "dry-run", "sequence", "account-number", "unordered", "fee-payer"];

const level = parsing((text) => {
  const coin = parseCoin(text);
  if (coin.denom !== UPOKT) throw new Error(`The denomination is ${coin.denom}, not ${UPOKT}.`);
  return amountIn(coin);
});

const appliedLines = ({ sent, unsigned, waiting }: Omit<Applied, "overtaken">, program: string): string[] => [
  `Sent ${counted(sent.length, "transaction")}.`,
  ...(unsigned.length > 0 ? ["Sign these where their keys are, and send them in this order with tx broadcast:"] : []),
  ...unsigned.map(({ file, sign }) => `  ${program} tx sign ${file} ${sign}`),
  ...(waiting > 0 ? [`${counted(waiting, "change")} must wait for what was not sent. Run this again afterwards.`] : []),
];

export const define: DefineCommand = async (fleet, shell) => {
  const sending = useSending(fleet, shell, await loadChain(shell));
  // Transactions differ too much in size for one limit, and a simulation does not see what runs before it in the block.
  fleet.setOptionValueWithSource("gas", "auto", "default").setOptionValueWithSource("gasAdjustment", 1.5, "default");
  const unfit = fleet.options.filter((option) => NOT_FOR_FLEETS.includes(option.name()));
  for (const option of unfit) option.hideHelp();
  fleet.hook("preAction", () => {
    const given = unfit.find((option) => fleet.getOptionValue(option.attributeName()));
    if (given)
      throw new Error(`${given.long} is not for fleets: fleet plan sends nothing, and --unsigned-dir writes files`);
  });

  async function show(lines: readonly string[], json: JsonValue): Promise<void> {
    if (fleet.opts().output === "text") shell.print(lines.map((line) => printable(line)).join("\n"));
    else await sending.print(json);
  }

  async function open(file: string) {
    const wanted = readFleet(file, shell);
    // A default key in client.toml is for single transactions, and must not come to pay for a fleet.
    const funder = fleet.getOptionValueSource("from") === "cli" ? await sending.sender() : undefined;
    return { wanted, funder, read: () => readState(sending.client(), wanted, funder ? [funder] : []) };
  }

  async function carryOut(file: string, planner: Planner, unsignedDir: string | undefined): Promise<void> {
    const { wanted, funder, read } = await open(file);
    const makePlan = async () => {
      const state = await read();
      return { state, plan: planner(wanted, state, funder) };
    };
    const { overtaken, ...applied } = await converge(makePlan, sending, unsignedDir);
    await show(appliedLines(applied, shell.name), applied);
    const failures = [
      ...applied.failures,
      ...[...overtaken].map((signer) => `${signer}: it has other transactions that wait for a block`),
    ];
    for (const failure of failures) shell.warn(failure);
    if (failures.length > 0) {
      throw new Error(
        `${counted(failures.length, "transaction")} failed; another run sends only what is still missing`,
      );
    }
  }

  const withUnsigned = (command: Command): Command =>
    command.option("--unsigned-dir <dir>", "where to write the transactions of signers whose keys are not here");

  subcommand(fleet, "plan <file>", {
    summary: "Show what apply would change, and what it would cost",
    example: "fleet.yaml --gas-prices 0.001upokt",
  }).action(async (file: string) => {
    const { wanted, read, funder } = await open(file);
    const plan = planFleet(wanted, await read(), funder);
    const { lines, json } = await describePlan(plan, sending);
    await show(lines, json);
    refuseProblems(plan);
  });

  withUnsigned(
    subcommand(fleet, "apply <file>", {
      summary: "Send what the chain lacks of the file. --gas is auto, with an adjustment of 1.5",
      example: "fleet.yaml --gas-prices 0.001upokt",
    }),
  ).action((file: string, { unsignedDir }: { unsignedDir?: string }) => carryOut(file, planFleet, unsignedDir));

  subcommand(fleet, "status <file>", {
    summary: "Show stakes, balances and services, and what is running low",
    example: "fleet.yaml",
  }).action(async (file: string) => {
    const { wanted, read } = await open(file);
    const state = await read();
    const rows = standings(wanted, state, planFleet(wanted, state));
    await show(standingLines(rows), { height: `${state.height}`, actors: rows });
  });

  withUnsigned(
    subcommand(fleet, "fund <file>", {
      summary: "Top the suppliers' operators up, from --from or else from each one's owner",
      example: "fleet.yaml --to 100000000upokt --from treasury",
    }),
  )
    .option("--to <amount>", "the level (default: the file's operator_balance)", level)
    .action(async (file: string, { to, unsignedDir }: { to?: bigint; unsignedDir?: string }) => {
      const planner: Planner = (wanted, state, funder) => {
        if (to === undefined && !wanted.operatorBalance) throw new Error("give --to, or operator_balance in the file");
        return planFunding(wanted, state, to ?? amountIn(wanted.operatorBalance), funder);
      };
      await carryOut(file, planner, unsignedDir);
    });
};
