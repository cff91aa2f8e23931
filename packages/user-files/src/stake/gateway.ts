import { section } from "../schema.js";
import { open, type StakeSource, type Upokt, upokt } from "./fields.js";

/** `MsgStakeGateway` without its `address`. */
export interface GatewayStake {
  stake: Upokt;
}

const gatewayFile = section({ stake_amount: upokt(1n) });

export function readGatewayStake(source: StakeSource): GatewayStake {
  return { stake: open(source).validate(gatewayFile).stake_amount };
}
