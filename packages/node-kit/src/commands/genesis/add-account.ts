import { type Coin, parseCoins } from "@satchel-chain/core";
import { addAccount } from "../../genesis/add-account.js";
import { openDraft } from "../../genesis/draft.js";
import { refusePocketdData } from "../../node/home.js";
import { type Command, parsing, type Shell } from "../../program/index.js";
import { homeOf, ignoreQueryFlags, wholeNumber } from "../shared.js";
import { useKeyring } from "./keyring.js";

interface Flags {
  append?: boolean;
  moduleName?: string;
  vestingAmount?: Coin[];
  vestingStartTime?: bigint;
  vestingEndTime?: bigint;
}

export function defineAddAccount(command: Command, shell: Shell): void {
  const keyring = useKeyring(command, shell);
  ignoreQueryFlags(command, shell, ["-o, --output <format>"])
    .description("Add an account and its coins to the genesis")
    .argument("<account>", "an address, or the name of a key")
    .argument("<coins>", "such as 1000000upokt", parsing(parseCoins))
    .option("--append", "add the coins to an account that is there already")
    .option("--module-name <name>", "make it the account of this module")
    .option("--vesting-amount <coins>", "the part of the coins that is locked", parsing(parseCoins))
    .option("--vesting-start-time <seconds>", "the Unix time from which it is freed gradually", wholeNumber())
    .option("--vesting-end-time <seconds>", "the Unix time at which all of it is free", wholeNumber())
    .action(async (who: string, coins: Coin[], flags: Flags) => {
      const { vestingAmount = [], vestingStartTime: start = 0n, vestingEndTime: end = 0n } = flags;
      if (vestingAmount.length === 0 && start + end > 0n) throw new Error("a vesting time needs --vesting-amount");
      const { home } = homeOf(shell);
      refusePocketdData(home);
      const chain = await shell.chain();
      const draft = openDraft(home.genesis, chain);
      const isAddress = who.length > 32 && who.toLowerCase().startsWith(`${chain.addressPrefix}1`);
      const address = isAddress
        ? draft.chain.addresses.account.normalize(who)
        : (await keyring(chain.addressPrefix, chain.name).get(who)).address;
      const vesting = vestingAmount.length > 0 ? { coins: vestingAmount, start, end } : undefined;
      addAccount(draft, { ...flags, address, coins, vesting });
      draft.save();
    });
}
