import type { Update } from "./replay.js";

/** Where a transaction that is sent now would land. */
export interface Landing {
  readonly height: bigint;
  readonly nextSession: bigint;
}

const AT_ONCE: Readonly<Record<string, string>> = {
  proof: "at once, also for claims that await settlement",
  "proof.proof_submission_fee": "at once",
  tokenomics: "at the next settlement, also for relays already served",
  "service.target_num_relays": "when a settlement next adjusts a service's difficulty",
  "application.min_stake": "at once; an application below it is unbonded at its next settlement",
  "supplier.min_stake": "at once; a supplier below it stays until it restakes or is slashed",
  "gateway.min_stake": "at once; a gateway below it stays until it restakes",
};

export function effectOf(
  { module, waits }: Update,
  name: string,
  landing: Landing,
): { height: bigint; effect: string } {
  const isBySession = module.name === "session" || (module.name === "shared" && name.startsWith("compute_unit"));
  if (waits || isBySession) return { height: landing.nextSession, effect: "with the next session" };
  if (module.name === "consensus") return { height: landing.height + 1n, effect: "in the block after" };
  return { height: landing.height, effect: AT_ONCE[`${module.name}.${name}`] ?? AT_ONCE[module.name] ?? "at once" };
}
