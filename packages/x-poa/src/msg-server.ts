import type { MsgServer } from "@satchel-chain/core";
import type { Msg } from "./gen/index.js";
import { createValidator } from "./msgs/create-validator.js";
import { removePending } from "./msgs/remove-pending.js";
import { removeValidator } from "./msgs/remove-validator.js";
import { setPower } from "./msgs/set-power.js";
import { updateStakingParams } from "./msgs/update-staking-params.js";
import type { PoaPorts } from "./ports.js";

export const poaMsgServer: MsgServer<typeof Msg, PoaPorts> = {
  createValidator,
  setPower,
  removeValidator,
  removePending,
  updateStakingParams,
};
