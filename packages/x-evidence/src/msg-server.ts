import type { MsgServer } from "@satchel-chain/core";
import type { Msg } from "./gen/index.js";
import { submitEvidence } from "./msgs/submit-evidence.js";
import type { EvidencePorts } from "./ports.js";

export const evidenceMsgServer: MsgServer<typeof Msg, EvidencePorts> = { submitEvidence };
