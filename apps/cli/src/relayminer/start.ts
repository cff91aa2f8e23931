import { setFlagsFromString } from "node:v8";
import { wholeNumber as wholeBigint } from "@satchel-chain/cli-kit/commands";
import type { Command, Shell } from "@satchel-chain/node-kit/program";
import { useUnattendedKeyring } from "./keys.js";
import { positiveNumber, wholeNumber } from "./numbers.js";
import { acceptPocketdFlags, nodesOf } from "./pocketd-flags.js";

interface Flags {
  config: string;
  gasPrices?: string;
  gasAdjustment: number;
  fees?: string;
  gas?: bigint | "auto";
  feeGranter?: string;
  workers?: number;
}

/** From now on SIGHUP does not end the process, even while it is starting. */
function catchHangUps(): (listener: () => void) => void {
  let wasMissed = false;
  let onSignal = (): void => {
    wasMissed = true;
  };
  process.on("SIGHUP", () => onSignal());
  return (listener) => {
    onSignal = listener;
    if (wasMissed) listener();
  };
}

export function defineStart(command: Command, shell: Shell): void {
  command
    .description("Serve relays, claim them and prove them; SIGHUP reloads the config and the keys")
    .requiredOption("--config <file>", "the RelayMiner's config, in pocketd's format")
    .option("--node <urls>", "Comet RPC addresses with commas between them, in place of the config's")
    .option("--gas-prices <prices>", "for claims and proofs (default: the node's minimum)")
    .option("--fees <coins>", "the whole fee of each transaction, in place of --gas-prices")
    .option("--gas <limit>", 'the least gas limit of a transaction, or "auto"', (text) =>
      text === "auto" || text === "" ? "auto" : wholeBigint(text),
    )
    .option("--gas-adjustment <factor>", "what simulated gas is multiplied by", positiveNumber, 1.7)
    .option("--fee-granter <address>", "whose allowance pays for gas")
    .option(
      "--workers <count>",
      "threads that verify signatures (default: one less than the cores, up to 4)",
      wholeNumber(0, 256),
    );
  acceptPocketdFlags(command, shell);
  const openKeyring = useUnattendedKeyring(command, shell);

  command.action(async ({ config: configFile, gasPrices, gasAdjustment, gas, workers, ...flags }: Flags) => {
    const onHangUp = catchHangUps();
    // V8 would let the heap grow fourfold between collections, for nothing but garbage.
    setFlagsFromString("--heap-growing-percent=30");
    const fees = {
      fixed: flags.fees || undefined,
      minGas: gas === "auto" ? undefined : gas,
      granter: flags.feeGranter || undefined,
    };
    const { runRelayMiner } = await import("./run.js");
    const settings = { configFile, gasPrices: gasPrices || undefined, gasAdjustment, fees, workers };
    await runRelayMiner({ ...settings, ...nodesOf(command, shell), openKeyring, onHangUp }, shell);
  });
}
