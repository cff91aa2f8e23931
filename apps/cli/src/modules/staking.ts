import { AnySchema } from "@bufbuild/protobuf/wkt";
import { dec, pack } from "@satchel-chain/core";
import type { Command } from "@satchel-chain/node/program";
import { readDocument } from "@satchel-chain/user-files";
import { integer, section, text } from "@satchel-chain/user-files/schema";
import { MsgCreateValidatorSchema, MsgEditValidatorSchema } from "@satchel-chain/x-staking/types";
import { z } from "zod";
import { parsing, subcommand, wholeNumber } from "../common/command.js";
import { readMessage } from "../common/message-files.js";
import { operatorOf, type Sending } from "../common/sending.js";
import { coin, decimal } from "./file-fields.js";

const rate = decimal.transform(dec.toField);
const validatorFile = section({
  pubkey: z.looseObject({}),
  amount: coin,
  moniker: text(),
  identity: text().optional(),
  website: text().optional(),
  security: text().optional(),
  details: text().optional(),
  "commission-rate": rate,
  "commission-max-rate": rate,
  "commission-max-change-rate": rate,
  "min-self-delegation": integer({ min: 1 }),
});

/** In a description, the chain leaves a field with this text as it is. */
const KEEP = "[do-not-modify]";

export function tx(group: Command, sending: Sending): void {
  subcommand(group, "create-validator", { example: "validator.json --from operator" })
    .argument(
      "<file>",
      "pubkey, amount, moniker, commission-rate, commission-max-rate, commission-max-change-rate, min-self-delegation",
    )
    .action(async (path: string) => {
      const document = readDocument(path);
      const { amount, moniker, identity, website, security, details, ...file } = document.validate(validatorFile);
      const message = pack(MsgCreateValidatorSchema, {
        validatorAddress: operatorOf(sending, await sending.sender()),
        pubkey: readMessage(document, AnySchema, sending.chain.registry, ["pubkey"]),
        value: amount,
        description: { moniker, identity, website, securityContact: security, details },
        commission: {
          rate: file["commission-rate"],
          maxRate: file["commission-max-rate"],
          maxChangeRate: file["commission-max-change-rate"],
        },
        minSelfDelegation: `${file["min-self-delegation"]}`,
      });
      await sending.send([message]);
    });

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
