import { type Any, type Timestamp, TimestampSchema } from "@bufbuild/protobuf/wkt";
import {
  type Coin,
  fromJson,
  fromTimestamp,
  pack,
  parseCoins,
  SECOND,
  toDuration,
  toTimestamp,
} from "@satchel-chain/core";
import { type Command, commaList, parsing } from "@satchel-chain/node-kit/program";
import {
  AllowedMsgAllowanceSchema,
  BasicAllowanceSchema,
  MsgGrantAllowanceSchema,
  PeriodicAllowanceSchema,
} from "@satchel-chain/x-feegrant/types";
import { subcommand, wholeNumber } from "../common/command.js";
import type { Sending } from "../common/sending.js";

interface GrantFlags {
  spendLimit?: Coin[];
  expiration?: Timestamp;
  period?: bigint;
  periodLimit?: Coin[];
  allowedMessages?: string[];
}

function allowanceOf({ spendLimit, expiration, period, periodLimit }: GrantFlags): Any {
  // On the chain an empty limit is no limit at all.
  if (spendLimit?.length === 0) throw new Error("--spend-limit must be above zero; leave it out for no limit");
  const basic = { spendLimit, expiration };
  if (period === undefined && !periodLimit) return pack(BasicAllowanceSchema, basic);
  if (!period || !periodLimit?.length) throw new Error("--period and --period-limit go together, each above zero");
  const reset = BigInt(Date.now()) * 1_000_000n + period * SECOND;
  if (expiration && reset > fromTimestamp(expiration))
    throw new Error("the first --period would end after --expiration");
  return pack(PeriodicAllowanceSchema, {
    basic,
    period: toDuration(period * SECOND),
    periodReset: toTimestamp(reset),
    periodSpendLimit: periodLimit,
    periodCanSpend: periodLimit,
  });
}

export function tx(group: Command, sending: Sending): void {
  const time = parsing((text) => fromJson(TimestampSchema, text));
  subcommand(group, "grant <granter> <grantee>", { example: "alice pokt1... --spend-limit 1000000upokt" })
    .option("--spend-limit <coins>", "the most that may be spent (default: no limit)", parsing(parseCoins))
    .option("--expiration <time>", "when it ends, such as 2030-01-31T12:00:00Z", time)
    .option("--period <seconds>", "how often --period-limit starts anew", wholeNumber)
    .option("--period-limit <coins>", "the most that may be spent in one period", parsing(parseCoins))
    .option("--allowed-messages <urls>", "pay only for these types of message", commaList)
    .action(async (from: string, to: string, flags: GrantFlags) => {
      const { allowedMessages } = flags;
      const inner = allowanceOf(flags);
      const allowance = allowedMessages
        ? pack(AllowedMsgAllowanceSchema, { allowance: inner, allowedMessages })
        : inner;
      const [granter, grantee] = await Promise.all([sending.addressOf(from), sending.addressOf(to)]);
      await sending.send([pack(MsgGrantAllowanceSchema, { granter, grantee, allowance })], granter);
    });
}
