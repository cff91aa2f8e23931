/** The plan at which a node stopped. Cosmovisor reads these fields from `data/upgrade-info.json`. */
export interface NeededUpgrade {
  readonly name: string;
  readonly height: bigint;
  readonly info: string;
}

/** Operators' tools match on this wording. */
export function upgradeNeededError({ name, height, info }: NeededUpgrade): Error {
  const error = new Error(`UPGRADE "${name}" NEEDED at height: ${height}: ${info}`);
  return Object.assign(error, { neededUpgrade: { name, height, info } });
}

const MAX_CAUSES = 16;

/** The plan, if the error or one of its causes is the halt of a binary that lacks an upgrade. */
export function upgradeNeeded(error: unknown): NeededUpgrade | undefined {
  let current = error as { neededUpgrade?: NeededUpgrade; cause?: unknown } | null | undefined;
  for (let depth = 0; current && depth < MAX_CAUSES; depth++) {
    if (current.neededUpgrade) return current.neededUpgrade;
    current = current.cause as typeof current;
  }
  return undefined;
}
