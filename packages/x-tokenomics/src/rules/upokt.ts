import { UPOKT } from "@satchel-chain/x-shared/rules";

/** An amount as events show it. */
export const formatUpokt = (amount: bigint): string => `${amount}${UPOKT}`;
