import { type Coin, pack, parseCoins } from "@satchel-chain/core";
import { type Command, parsing } from "@satchel-chain/node-kit/program";
import { readDocument } from "@satchel-chain/user-files";
import { integer, section } from "@satchel-chain/user-files/schema";
import { MsgCreatePeriodicVestingAccountSchema, MsgCreateVestingAccountSchema } from "@satchel-chain/x-vesting/types";
import { z } from "zod";
import { subcommand, wholeNumber } from "../common/command.js";
import { strayKeys } from "../common/message-files.js";
import type { Sending } from "../common/sending.js";
import { coins } from "./file-fields.js";

/** The end of the year 9999. A time in milliseconds is above it, and would lock the coins for good. */
const LAST_SECOND = 253_402_300_799n;

const seconds = integer({ min: 1, max: LAST_SECOND });
const scheduleFile = section({
  start_time: seconds,
  periods: z.array(section({ coins, length_seconds: seconds })).min(1, "list at least one period"),
});

export function tx(group: Command, sending: Sending): void {
  const partiesOf = async (to: string) => ({
    fromAddress: await sending.sender(),
    toAddress: await sending.addressOf(to),
  });

  subcommand(group, "create-vesting-account <to-address>")
    .argument("<amount>", "an amount with its denomination", parsing(parseCoins))
    .argument("<end-time>", "in seconds since 1970", wholeNumber)
    .option("--delayed", "unlock all at the end, and nothing before")
    .action(async (to: string, amount: Coin[], endTime: bigint, { delayed }: { delayed?: boolean }) => {
      if (endTime > LAST_SECOND) throw new Error(`the end time ${endTime} is after the year 9999: give it in seconds`);
      await sending.send([pack(MsgCreateVestingAccountSchema, { ...(await partiesOf(to)), amount, endTime, delayed })]);
    });

  subcommand(group, "create-periodic-vesting-account <to-address>", { example: "pokt1... periods.json --from alice" })
    .argument("<file>", '{"start_time": 1893456000, "periods": [{"coins": "10upokt", "length_seconds": 86400}]}')
    .action(async (to: string, file: string) => {
      const { start_time: startTime, periods } = readDocument(file).validate(scheduleFile, strayKeys(sending.shell));
      const vestingPeriods = periods.map((period) => ({ amount: period.coins, length: period.length_seconds }));
      const parties = await partiesOf(to);
      await sending.send([pack(MsgCreatePeriodicVestingAccountSchema, { ...parties, startTime, vestingPeriods })]);
    });
}
