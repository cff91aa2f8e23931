import type { Params } from "./gen/index.js";

/** The parameters that place sessions. */
export type SessionGrid = Pick<Params, "numBlocksPerSession" | "sessionGridAnchorHeight" | "sessionNumberAtAnchor">;

/** Sessions are counted from the last change of their length. Heights before that anchor count from block 1. */
const isAnchored = (grid: SessionGrid, height: bigint): boolean =>
  grid.sessionGridAnchorHeight > 0n && grid.sessionGridAnchorHeight <= height;

/** The first block of the session that holds `height`, or 0 before the first block. */
export function sessionStartHeight(grid: SessionGrid, height: bigint): bigint {
  if (height <= 0n) return 0n;
  const anchor = isAnchored(grid, height) ? grid.sessionGridAnchorHeight : 1n;
  return height - ((height - anchor) % grid.numBlocksPerSession);
}

/** The last block of the session that holds `height`, or 0 before the first block. */
export function sessionEndHeight(grid: SessionGrid, height: bigint): bigint {
  return height <= 0n ? 0n : BigInt.asIntN(64, sessionStartHeight(grid, height) + grid.numBlocksPerSession - 1n);
}

/** The first session is number 1. */
export function sessionNumber(grid: SessionGrid, height: bigint): bigint {
  if (height <= 0n) return 0n;
  if (!isAnchored(grid, height)) return 1n + (height - 1n) / grid.numBlocksPerSession;
  return (grid.sessionNumberAtAnchor || 1n) + (height - grid.sessionGridAnchorHeight) / grid.numBlocksPerSession;
}

export const nextSessionStartHeight = (grid: SessionGrid, height: bigint): bigint =>
  sessionEndHeight(grid, height) + 1n;

export const isSessionStartHeight = (grid: SessionGrid, height: bigint): boolean =>
  height === sessionStartHeight(grid, height);

export const isSessionEndHeight = (grid: SessionGrid, height: bigint): boolean =>
  height === sessionEndHeight(grid, height);
