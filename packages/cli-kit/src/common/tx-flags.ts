import { DurationSchema } from "@bufbuild/protobuf/wkt";
import type { SignMode } from "@satchel-chain/client-kit";
import { type Coins, type DecCoin, fromDuration, fromJson, parseCoins, parseDecCoins } from "@satchel-chain/core";
import {
  type Command,
  ignoreFlags,
  Option,
  parsing,
  refuseFlags,
  type Shell,
  useClientConfig,
} from "@satchel-chain/node-kit/program";
import { hidden, wholeNumber } from "./command.js";

export interface TxFlags {
  from?: string;
  fees?: Coins;
  gas?: bigint | "auto";
  gasPrices?: DecCoin[];
  gasAdjustment: number;
  feeGranter?: string;
  feePayer?: string;
  note?: string;
  timeoutHeight?: bigint;
  /** In nanoseconds. */
  timeoutDuration?: bigint;
  unordered?: boolean;
  accountNumber?: bigint;
  sequence?: bigint;
  signMode?: SignMode | "direct-aux" | "textual";
  offline?: boolean;
  generateOnly?: boolean;
  dryRun?: boolean;
  yes?: boolean;
  wait?: boolean;
}

export const DEFAULT_GAS = 200_000n;

const gasLimit = (text: string): bigint | "auto" => (text === "auto" ? text : text ? wholeNumber(text) : DEFAULT_GAS);

const factor = parsing((text) => {
  if (!(Number(text) > 0 && Number(text) < Infinity)) throw new Error("Expected a number above 0.");
  return Number(text);
});

export const duration: (text: string) => bigint = parsing((text) => fromDuration(fromJson(DurationSchema, text)));

export function addTxFlags(command: Command, shell: Shell): void {
  useClientConfig(command, shell, ["from"]);
  refuseFlags(command, ["--ledger"], "write the transaction with --generate-only, and sign it with pocketd");
  refuseFlags(command, ["--aux"], "sign the file of --generate-only with tx sign --sign-mode direct-aux");
  ignoreFlags(command, shell, ["--tip <coins>"], "the chain pays no tips");
  command
    .option("--from <key>", "who signs: a key's name or address")
    .option("--fees <coins>", "the whole fee, such as 200upokt", parsing(parseCoins))
    .option("--gas-prices <coins>", "the fee for each unit of gas, such as 0.001upokt", parsing(parseDecCoins))
    .option("--gas <limit>", `the gas limit, or "auto" to simulate (default: ${DEFAULT_GAS})`, gasLimit)
    .option("--gas-adjustment <factor>", "multiplies the simulation's gas", factor, 1)
    .option("--fee-granter <address>", "whose allowance pays the fee")
    .option("--fee-payer <address>", "who pays the fee, and signs as well")
    .option("--note <text>", "the memo")
    .option("--timeout-height <height>", "the last block that may include it", wholeNumber)
    .option("--timeout-duration <duration>", "how long it stays valid, such as 2m", duration)
    .option("--unordered", "use no sequence; it stays valid for 5m by default")
    .option("-a, --account-number <number>", "the signer's account number (default: the node's)", wholeNumber)
    .option("-s, --sequence <number>", "the signer's sequence (default: the node's)", wholeNumber)
    .addOption(
      new Option("--sign-mode <mode>", "how to sign (default: direct)").choices([
        "direct",
        "amino-json",
        "direct-aux",
        "textual",
      ]),
    )
    .option("--offline", "ask the node nothing while signing")
    .option("--generate-only", "print the unsigned transaction, and send nothing")
    .option("--dry-run", "simulate, and send nothing")
    .option("-y, --yes", "do not ask before signing")
    .option("--wait", "wait for the block, print the result, and exit with 1 if it failed")
    .addOption(hidden("-b, --broadcast-mode <mode>").choices(["sync", "async"]));
}
