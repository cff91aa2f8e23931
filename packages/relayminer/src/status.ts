import { claimWorth } from "@satchel-chain/x-proof/rules";
import { scheduleOf } from "./settle/windows.js";
import type { Stage, Tree } from "./store/tree.js";

export interface SessionStatus {
  readonly sessionId: string;
  readonly serviceId: string;
  readonly application: string;
  readonly supplier: string;
  readonly endHeight: number;
  readonly stage: Stage;
  /** Served and counted against the budget. */
  readonly relays: number;
  /** Those that met the difficulty. */
  readonly minedRelays: number;
  /** What the claim is worth, before the chain divides it between the supplier and the others. */
  readonly expectedUpokt: string;
  /** The last block for the claim or the proof, or the block that settles. */
  readonly deadline: { readonly for: "claim" | "proof" | "settlement"; readonly height: number };
  readonly problem?: string | undefined;
}

/** Plain JSON. The totals count from the start of the process. */
export interface MinerStatus {
  readonly height: number;
  /** Empty when it is healthy. */
  readonly problems: readonly string[];
  readonly relaysInFlight: number;
  /** Relays, by what became of them. */
  readonly answered: Readonly<Record<string, number | undefined>>;
  /** Relays, by reason. */
  readonly refused: Readonly<Record<string, number | undefined>>;
  /** Claims and proofs sent, attempts that failed, and sessions settled or lost. */
  readonly settlement: Readonly<Record<string, number | undefined>>;
  readonly sessions: readonly SessionStatus[];
}

/** A root with the tree's totals and no hash, which is all that its worth depends on. */
function totalsOf({ mined, terms }: Tree): Uint8Array {
  const root = Buffer.alloc(48);
  root.writeBigUInt64BE(BigInt.asUintN(64, BigInt(mined) * terms.computeUnitsPerRelay), 32);
  root.writeBigUInt64BE(BigInt(mined), 40);
  return root;
}

function deadlineOf(tree: Tree, height: bigint): SessionStatus["deadline"] {
  const { claim, proof, settlement } = scheduleOf(tree);
  if (tree.stage === "serving" || tree.stage === "claiming") return { for: "claim", height: Number(claim.close) };
  const mayNeedProof = tree.stage === "proving" || (tree.stage === "claimed" && height < proof.open);
  return mayNeedProof
    ? { for: "proof", height: Number(proof.close) }
    : { for: "settlement", height: Number(settlement) };
}

export function sessionStatus(tree: Tree, height: bigint): SessionStatus {
  const { header, targetHash, params } = tree.terms;
  return {
    sessionId: header.sessionId,
    serviceId: header.serviceId,
    application: header.applicationAddress,
    supplier: tree.supplier,
    endHeight: Number(header.sessionEndBlockHeight),
    stage: tree.stage,
    relays: tree.served,
    minedRelays: tree.mined,
    expectedUpokt: tree.stage === "lost" ? "0" : `${claimWorth(totalsOf(tree), targetHash, params).upokt}`,
    deadline: deadlineOf(tree, height),
    problem: tree.problem,
  };
}
