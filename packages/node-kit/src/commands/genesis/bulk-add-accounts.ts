import { type Coin, messageOf, parseCoins } from "@satchel-chain/core";
import { readDocument } from "@satchel-chain/user-files";
import { integer, section, text } from "@satchel-chain/user-files/schema";
import { z } from "zod";
import { addAccounts } from "../../genesis/add-account.js";
import { openDraft } from "../../genesis/draft.js";
import { refusePocketdData } from "../../node/home.js";
import type { Command, Shell } from "../../program/index.js";
import { homeOf, ignoreQueryFlags } from "../shared.js";

const coins = z.array(section({ denom: text(), amount: integer({ min: 0 }) })).default([]);
const seconds = integer({ min: 0 }).default(0n);
const accountsFile = z.array(
  section({
    address: text(),
    coins,
    vesting_amt: coins,
    vesting_start: seconds,
    vesting_end: seconds,
    mod_name: text().optional(),
  }),
);
const VITAL_KEYS = ["coins", "vesting_amt", "vesting_start", "vesting_end"];

const sorted = (list: z.output<typeof coins>): Coin[] =>
  parseCoins(list.map(({ amount, denom }) => `${amount}${denom}`).join());

export function defineBulkAddAccounts(command: Command, shell: Shell): void {
  ignoreQueryFlags(command, shell, ["-o, --output <format>"])
    .description("Add the accounts of a file to the genesis")
    .argument(
      "<file>",
      "a list, each with address and coins, and perhaps vesting_amt, vesting_start, vesting_end or mod_name",
    )
    .option("--append", "add the coins to accounts that are there already")
    .action(async (file: string, { append }: { append?: boolean }) => {
      const document = readDocument(file, { maxValues: 1_000_000 });
      const listed = document.validate(accountsFile, {
        onUnknownKey: ({ message }) => shell.warn(message),
        vitalKeys: VITAL_KEYS,
      });
      const { home } = homeOf(shell);
      refusePocketdData(home);
      const chain = await shell.chain();
      const own = chain.denom;
      const draft = openDraft(home.genesis, chain);
      addAccounts(draft, (add) => {
        for (const [
          index,
          { address, coins, vesting_amt, vesting_start: start, vesting_end: end, mod_name },
        ] of listed.entries()) {
          try {
            const odd = coins.find(({ denom }) => denom !== own && denom.toLowerCase() === own);
            if (odd) throw new Error(`the denomination is "${odd.denom}", not ${own}`);
            if (vesting_amt.length === 0 && start + end > 0n) throw new Error("a vesting time needs vesting_amt");
            const vesting = vesting_amt.length > 0 ? { coins: sorted(vesting_amt), start, end } : undefined;
            add({
              address: draft.chain.addresses.account.normalize(address),
              coins: sorted(coins),
              vesting,
              moduleName: mod_name,
              append,
            });
          } catch (error) {
            document.fail([index], messageOf(error));
          }
        }
      });
      draft.save();
    });
}
