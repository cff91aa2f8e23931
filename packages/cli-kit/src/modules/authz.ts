import type { Any } from "@bufbuild/protobuf/wkt";
import { type Coin, pack, parseCoins, SECOND, toTimestamp } from "@satchel-chain/core";
import { type Command, commaList, parsing } from "@satchel-chain/node-kit/program";
import { GenericAuthorizationSchema, MsgExecSchema, MsgGrantSchema } from "@satchel-chain/x-authz/types";
import { SendAuthorizationSchema } from "@satchel-chain/x-bank/types";
import { AuthorizationType, StakeAuthorizationSchema } from "@satchel-chain/x-staking/types";
import { subcommand, wholeNumber } from "../common/command.js";
import { readMessages } from "../common/message-files.js";
import type { Sending } from "../common/sending.js";

interface GrantFlags {
  msgType?: string;
  spendLimit?: Coin[];
  allowList?: string[];
  allowedValidators?: string[];
  denyValidators?: string[];
  expiration?: bigint;
}

const STAKING = new Map([
  ["delegate", AuthorizationType.DELEGATE],
  ["unbond", AuthorizationType.UNDELEGATE],
  ["redelegate", AuthorizationType.REDELEGATE],
]);
const KINDS = ["generic", "send", ...STAKING.keys()];

async function authorizationOf(kind: string, flags: GrantFlags, { addressOf }: Sending): Promise<Any> {
  const { msgType, spendLimit = [], allowList = [], allowedValidators, denyValidators } = flags;
  if (!KINDS.includes(kind)) throw new Error(`"${kind}" is not one of ${KINDS.join(", ")}`);
  if (kind === "generic") {
    if (!msgType) throw new Error("a generic grant needs --msg-type");
    if (flags.spendLimit || flags.allowList || allowedValidators || denyValidators) {
      throw new Error("a generic grant has no limits: it takes only --msg-type and --expiration");
    }
    return pack(GenericAuthorizationSchema, { msg: msgType });
  }
  if (kind === "send") {
    if (spendLimit.length === 0) throw new Error("a send grant needs a --spend-limit above zero");
    return pack(SendAuthorizationSchema, {
      spendLimit,
      allowList: await Promise.all(allowList.map((each) => addressOf(each))),
    });
  }
  if (!allowedValidators === !denyValidators) throw new Error("give either --allowed-validators or --deny-validators");
  if (flags.spendLimit && spendLimit.length !== 1) throw new Error("--spend-limit must be one coin above zero");
  const address = await Promise.all(
    (allowedValidators ?? denyValidators ?? []).map((each) => addressOf(each, "validator")),
  );
  return pack(StakeAuthorizationSchema, {
    authorizationType: STAKING.get(kind),
    maxTokens: spendLimit[0],
    validators: { case: allowedValidators ? "allowList" : "denyList", value: { address } },
  });
}

export function tx(group: Command, sending: Sending): void {
  subcommand(group, "exec <file>").action(async (file: string) => {
    const msgs = await readMessages(file, sending.chain);
    await sending.send([pack(MsgExecSchema, { grantee: await sending.sender(), msgs })]);
  });

  subcommand(group, "grant <grantee>", { example: "pokt1... generic --msg-type /cosmos.gov.v1.MsgVote --from alice" })
    .argument("<kind>", KINDS.join(" | "))
    .option("--msg-type <url>", "the message that a generic grant allows")
    .option("--spend-limit <coins>", "the most that may be sent or staked", parsing(parseCoins))
    .option("--allow-list <addresses>", "the only accounts that may be sent to", commaList)
    .option("--allowed-validators <addresses>", "the only validators that may be used", commaList)
    .option("--deny-validators <addresses>", "validators that may not be used", commaList)
    .option("--expiration <time>", "when it ends, in seconds since 1970", wholeNumber)
    .action(async (grantee: string, kind: string, flags: GrantFlags) => {
      const grant = {
        authorization: await authorizationOf(kind, flags, sending),
        expiration: flags.expiration ? toTimestamp(flags.expiration * SECOND) : undefined,
      };
      const parties = { granter: await sending.sender(), grantee: await sending.addressOf(grantee) };
      await sending.send([pack(MsgGrantSchema, { ...parties, grant })]);
    });
}
