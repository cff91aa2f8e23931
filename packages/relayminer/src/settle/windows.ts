import {
  claimWindowCloseHeight,
  earliestClaimCommitHeight,
  earliestProofCommitHeight,
  proofWindowCloseHeight,
  settlementHeight,
} from "@satchel-chain/x-shared/rules";
import type { Tree } from "../store/tree.js";

/** The first and the last block that may hold a message. */
export interface Window {
  readonly open: bigint;
  readonly close: bigint;
}

export interface Schedule {
  readonly claim: Window;
  readonly proof: Window;
  readonly settlement: bigint;
}

export function scheduleOf({ windows: params, terms }: Tree): Schedule {
  const end = terms.header.sessionEndBlockHeight;
  return {
    claim: { open: earliestClaimCommitHeight(params, end), close: claimWindowCloseHeight(params, end) },
    proof: { open: earliestProofCommitHeight(params, end), close: proofWindowCloseHeight(params, end) },
    settlement: settlementHeight(params, end),
  };
}

/** A node simulates at its latest height, so we wait for the window to open, unless it has only the one block. */
export const isDue = ({ open, close }: Window, height: bigint): boolean =>
  height < close && (height >= open || height === close - 1n);
