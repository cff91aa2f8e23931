import { make, pack } from "@satchel-chain/core";
import { type Command, ignoreFlags, parsing } from "@satchel-chain/node-kit/program";
import { MsgSoftwareUpgradeSchema, PlanSchema } from "@satchel-chain/x-upgrade/types";
import { hidden, subcommand, wholeNumber } from "../common/command.js";
import type { Sending } from "../common/sending.js";
import { checkPlan } from "../common/upgrade-plan.js";
import { useProposal } from "../tx/authority.js";

interface UpgradeFlags {
  upgradeHeight: bigint;
  upgradeInfo?: string;
  validate: boolean;
  checksumRequired: boolean;
}

export function tx(group: Command, sending: Sending): void {
  group.addOption(
    hidden("--authority <address>").argParser(
      parsing((address) => {
        if (address && address !== sending.chain.authority)
          throw new Error(`The authority is ${sending.chain.authority}.`);
        return address;
      }),
    ),
  );
  const command = subcommand(group, "software-upgrade <name>", {
    example:
      'v0.2.0 --upgrade-height 5000 --upgrade-info "$(cat binaries.json)" --title Title --summary Why --from alice',
  })
    .requiredOption("--upgrade-height <height>", "the block before which nodes halt", wholeNumber)
    .option("--upgrade-info <info>", '{"binaries": {"linux/amd64": "URL?checksum=sha256:..."}}, or a link to that')
    .option("--no-validate", "do not check --upgrade-info")
    .option("--no-checksum-required", "allow a URL without a checksum");
  ignoreFlags(command, sending.shell, ["--daemon-name <name>"], "no binary is downloaded");
  const propose = useProposal(command, sending);
  command.action(async (name: string, flags: UpgradeFlags) => {
    const plan = make(PlanSchema, { name, height: flags.upgradeHeight, info: flags.upgradeInfo });
    if (flags.validate && !plan.info) throw new Error("give the binaries with --upgrade-info, or pass --no-validate");
    checkPlan(plan, { requireChecksum: flags.checksumRequired, skipInfo: !flags.validate });
    await propose(pack(MsgSoftwareUpgradeSchema, { authority: sending.chain.authority, plan }));
  });
}
