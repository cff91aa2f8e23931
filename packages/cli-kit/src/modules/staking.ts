import { dec, pack } from "@satchel-chain/core";
import { type Command, ignoreFlags, parsing } from "@satchel-chain/node-kit/program";
import { readDocument } from "@satchel-chain/user-files";
import { integer, section } from "@satchel-chain/user-files/schema";
import { MsgCreateValidatorSchema, MsgEditValidatorSchema } from "@satchel-chain/x-staking/types";
import { subcommand, wholeNumber } from "../common/command.js";
import { strayKeys } from "../common/message-files.js";
import { operatorOf, type Sending } from "../common/sending.js";
import { coin } from "./file-fields.js";
import { newValidator, validatorFields } from "./validator-file.js";

const stakedValidatorFile = section({ ...validatorFields, amount: coin, "min-self-delegation": integer({ min: 1 }) });

/** In a description, the chain leaves a field with this text as it is. */
const KEEP = "[do-not-modify]";

export function tx(group: Command, sending: Sending): void {
  const create = subcommand(group, "create-validator", { example: "validator.json --from operator" })
    .argument(
      "<file>",
      "pubkey, amount, moniker, commission-rate, commission-max-rate, commission-max-change-rate, min-self-delegation",
    )
    .action(async (path: string) => {
      const document = readDocument(path);
      const file = document.validate(stakedValidatorFile, strayKeys(sending.shell));
      const message = pack(MsgCreateValidatorSchema, {
        ...(await newValidator(sending, document, file)),
        value: file.amount,
        minSelfDelegation: `${file["min-self-delegation"]}`,
      });
      await sending.send([message]);
    });

  ignoreFlags(
    create,
    sending.shell,
    ["--ip <host>", "--node-id <id>"],
    "--note ID@IP:PORT puts the node's address in the memo",
  );

  subcommand(group, "edit-validator", { example: "--commission-rate 0.05 --from operator" })
    .option("--new-moniker <text>", "its name")
    .option("--identity <text>", "a Keybase id or the like")
    .option("--website <url>", "its site")
    .option("--security-contact <text>", "where to report a fault")
    .option("--details <text>", "anything else")
    .option("--commission-rate <decimal>", "its share of rewards", parsing(dec.parse))
    .option("--min-self-delegation <amount>", "the least that its operator keeps staked", wholeNumber)
    .action(async (flags) => {
      const {
        newMoniker: moniker = KEEP,
        identity = KEEP,
        website = KEEP,
        securityContact = KEEP,
        details = KEEP,
      } = flags;
      const message = pack(MsgEditValidatorSchema, {
        validatorAddress: operatorOf(sending, await sending.sender()),
        description: { moniker, identity, website, securityContact, details },
        commissionRate: flags.commissionRate === undefined ? undefined : dec.toField(flags.commissionRate),
        minSelfDelegation: flags.minSelfDelegation?.toString(),
      });
      await sending.send([message]);
    });
}
