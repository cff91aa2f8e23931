import { pack } from "@satchel-chain/core";
import type { Command } from "@satchel-chain/node/program";
import { readDocument } from "@satchel-chain/user-files";
import { integer, section } from "@satchel-chain/user-files/schema";
import { MsgCreatePeriodicVestingAccountSchema } from "@satchel-chain/x-vesting/types";
import { z } from "zod";
import { subcommand } from "../common/command.js";
import type { Sending } from "../common/sending.js";
import { coins } from "./file-fields.js";

const seconds = integer({ min: 1, max: 2n ** 63n - 1n });
const scheduleFile = section({
  start_time: seconds,
  periods: z.array(section({ coins, length_seconds: seconds })).min(1, "list at least one period"),
});

export function tx(group: Command, sending: Sending): void {
  subcommand(group, "create-periodic-vesting-account <to-address>", { example: "pokt1... periods.json --from alice" })
    .argument("<file>", '{"start_time": 1893456000, "periods": [{"coins": "10upokt", "length_seconds": 86400}]}')
    .action(async (to: string, file: string) => {
      const { start_time: startTime, periods } = readDocument(file).validate(scheduleFile);
      const vestingPeriods = periods.map((period) => ({ amount: period.coins, length: period.length_seconds }));
      const parties = { fromAddress: await sending.sender(), toAddress: await sending.addressOf(to) };
      await sending.send([pack(MsgCreatePeriodicVestingAccountSchema, { ...parties, startTime, vestingPeriods })]);
    });
}
