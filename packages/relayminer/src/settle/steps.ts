// What one session needs at one height. It follows from the store and the chain alone, so a restart changes nothing.
import { message } from "@satchel-chain/client";
import { amountOf } from "@satchel-chain/core";
import { equalBytes } from "@satchel-chain/crypto";
import { encodeClosestProof, rootCount, rootSum } from "@satchel-chain/smt";
import { claimWorth, proofPath, proofRequirement, proofSeedHeight } from "@satchel-chain/x-proof/rules";
import {
  type Claim,
  ClaimProofStatus,
  MsgCreateClaimSchema,
  MsgSubmitProofSchema,
  ProofRequirementReason,
} from "@satchel-chain/x-proof/types";
import type { Sessions } from "../chain/sessions.js";
import { PLACEHOLDER } from "../serve/ring.js";
import type { RelayStore } from "../store/relay-store.js";
import type { Seal, Tree } from "../store/tree.js";
import type { BlockView } from "./block-view.js";
import type { Letter } from "./outbox.js";
import { isDue, scheduleOf } from "./windows.js";

export interface StepPorts {
  readonly store: RelayStore;
  readonly sessions: Sessions;
  readonly view: BlockView;
  /** Proof fees that the supplier's claims so far may come to. */
  readonly reserved: { upokt: bigint };
  onLost(tree: Tree, reason: string): void;
  onEnd(tree: Tree): void;
}

const worthOf = ({ terms }: Tree, root: Uint8Array): bigint => claimWorth(root, terms.targetHash, terms.params).upokt;

async function seal(tree: Tree, { store, sessions }: StepPorts): Promise<void> {
  await store.stopServing(tree);
  // An application's first delegation takes the placeholder out of its ring. Proving such a relay would be slashed.
  const withPlaceholder = !tree.hasPlaceholder || (await sessions.ringOf(tree.terms.header)).has(PLACEHOLDER);
  await store.seal(tree, withPlaceholder);
}

/** A claim whose proof cannot be paid for would cost stake, so it waits for funds. */
async function reserveProofFee(tree: Tree, root: Uint8Array, { view, reserved }: StepPorts): Promise<void> {
  const [params, balance] = await Promise.all([view.proofParams(), view.balanceOf(tree.supplier)]);
  if (params.proofRequestProbability === 0 && worthOf(tree, root) < amountOf(params.proofRequirementThreshold)) return;
  const needed = reserved.upokt + amountOf(params.proofSubmissionFee);
  if (balance <= needed)
    throw new Error(`the operator has ${balance}upokt, and needs more than ${needed}upokt for proofs`);
  reserved.upokt = needed;
}

async function claimStep(tree: Tree, { root }: Seal, ports: StepPorts): Promise<Letter | undefined> {
  const window = scheduleOf(tree).claim;
  tree.stage = "claiming";
  if (tree.isPending || !isDue(window, ports.view.height)) return undefined;
  await reserveProofFee(tree, root, ports);
  const claim = { supplierOperatorAddress: tree.supplier, sessionHeader: tree.terms.header, rootHash: root };
  return { tree, window, message: message(MsgCreateClaimSchema, claim) };
}

async function proofStep(tree: Tree, seal: Seal, claim: Claim, ports: StepPorts): Promise<Letter | undefined> {
  const { view, store } = ports;
  const { header } = tree.terms;
  const window = scheduleOf(tree).proof;
  if (tree.stage === "claiming") {
    tree.stage = "claimed";
    tree.isPending = false;
  }
  if (claim.proofValidationStatus === ClaimProofStatus.INVALID)
    return void ports.onLost(tree, "the chain rejected its proof");
  if (claim.proofValidationStatus === ClaimProofStatus.VALIDATED) {
    tree.stage = "proved";
    return undefined;
  }
  if (view.height < window.open && !isDue(window, view.height)) return undefined;
  // Asked at every block, as a change of parameters can make a proof necessary.
  const seed = await view.blockHash(proofSeedHeight(tree.windows, header.sessionEndBlockHeight));
  const requirement = proofRequirement(claim, worthOf(tree, seal.root), seed, await view.proofParams());
  tree.stage = requirement === ProofRequirementReason.NOT_REQUIRED ? "claimed" : "proving";
  if (tree.stage === "claimed" || tree.isPending || !isDue(window, view.height)) return undefined;
  const trie = await store.trie(tree, seal.withPlaceholder, proofPath(seed, header.sessionId));
  if (!equalBytes(trie.root(), seal.root)) throw new Error("the stored relays no longer give the claimed root");
  const proof = encodeClosestProof(trie.proveClosest());
  const fields = { supplierOperatorAddress: tree.supplier, sessionHeader: header, proof };
  return { tree, window, message: message(MsgSubmitProofSchema, fields) };
}

/** Moves the tree on, and gives the message that it needs now, if any. */
export async function advance(tree: Tree, ports: StepPorts): Promise<Letter | undefined> {
  const { view, store } = ports;
  const { height } = view;
  const { sessionId, sessionEndBlockHeight: end } = tree.terms.header;
  if (height < end) return undefined;
  tree.windows = await view.sharedParamsAt(end);
  const { claim: window, settlement } = scheduleOf(tree);
  if (height >= settlement) {
    // After a restart, or a run of quick blocks, we may not have seen how it ended.
    const isUnsure = tree.stage === "claiming" || tree.stage === "proving";
    const claim = isUnsure ? await view.pastClaim(sessionId, tree.supplier, settlement - 1n) : undefined;
    if (claim && tree.seal && equalBytes(claim.rootHash, tree.seal.root))
      await proofStep(tree, tree.seal, claim, ports);
    await store.delete(tree);
    return void ports.onEnd(tree);
  }
  if (tree.stage === "lost" || tree.stage === "proved") return undefined;
  if (!tree.seal) {
    if (height < window.open && !isDue(window, height)) return undefined;
    // Relays that are still at the back end get up to a third of the window.
    if (tree.inFlight > 0 && height < window.open + (window.close - window.open) / 3n) return undefined;
    await seal(tree, ports);
  }
  if (!tree.seal || rootCount(tree.seal.root) === 0n) return undefined;

  const claim = (await view.claimsOf(tree.supplier)).get(sessionId);
  if (claim && equalBytes(claim.rootHash, tree.seal.root)) return proofStep(tree, tree.seal, claim, ports);
  // Two RelayMiners with one key would replace each other's claims for ever, so the smaller gives way.
  if (claim && rootSum(claim.rootHash) >= rootSum(tree.seal.root)) {
    return void ports.onLost(tree, "another RelayMiner has claimed it with this operator's key");
  }
  return claimStep(tree, tree.seal, ports);
}
