import type { MsgServer } from "@satchel-chain/core";
import type { Msg } from "./gen/index.js";
import { cancelUpgrade } from "./msgs/cancel-upgrade.js";
import { softwareUpgrade } from "./msgs/software-upgrade.js";

export const upgradeMsgServer: MsgServer<typeof Msg> = { softwareUpgrade, cancelUpgrade };
