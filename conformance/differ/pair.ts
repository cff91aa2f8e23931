import type { DescMethod, JsonObject } from "@bufbuild/protobuf";
import { make, messageOf } from "@satchel-chain/core";
import * as abci from "@satchel-chain/core/types/tendermint.abci";
import { equalBytes, toHex } from "@satchel-chain/crypto";
import { parseGenesis } from "@satchel-chain/engine";
import { firstDifference } from "../src/difference.js";
import { recordedValidators } from "../src/outcomes.js";
import { compareOutcomes, compareReplies, compareWords, compareWrites, type Difference } from "./compare.js";
import { Halt, type Peer, Unsure, type Write } from "./peers/peer.js";
import { idOfTx } from "./peers/words.js";
import { blockStep, genesisStep, type Outcome, pathOf, queryStep } from "./recording.js";

/** What `referenceDiffers` says. */
const UNSURE = "pocketd may give another result: ";

export interface Question {
  readonly method: DescMethod;
  readonly data: Uint8Array;
}

async function runBlock(peer: Peer, block: abci.RequestFinalizeBlock): Promise<Outcome> {
  const { $typeName: _, decidedLastCommit, ...header } = block;
  const proposal = make(abci.RequestProcessProposalSchema, { ...header, proposedLastCommit: decidedLastCommit });
  const [checks, { status }, response] = await Promise.all([
    Promise.all(block.txs.map((tx) => peer.call("checkTx", make(abci.RequestCheckTxSchema, { tx })))),
    peer.call("processProposal", proposal),
    peer.call("finalizeBlock", block),
  ]);
  await peer.call("commit", make(abci.RequestCommitSchema));
  return { checks, isAccepted: status === abci.ResponseProcessProposal_ProposalStatus.ACCEPT, response };
}

/** Two nodes that get the same calls. It answers as the reference does, and throws `Halt` when that one stops. */
export class Pair {
  readonly differences: Difference[] = [];
  /** The queries that were answered differently. */
  readonly disputed: Question[] = [];
  readonly #reference: Peer;
  readonly #subject: Peer;
  /** Spelling a step out is costly, and seldom needed. */
  readonly #steps: (() => object)[] = [];

  constructor(reference: Peer, subject: Peer) {
    this.#reference = reference;
    this.#subject = subject;
  }

  transcript(): object[] {
    return this.#steps.map((step) => step());
  }

  async initChain(genesis: JsonObject): Promise<abci.ValidatorUpdate[]> {
    const { chainId, time, initialHeight, consensusParams, appState } = parseGenesis(JSON.stringify(genesis));
    const fields = { chainId, time, initialHeight, consensusParams, appStateBytes: appState };
    const [theirs, ours] = await this.#both((peer) =>
      peer.call("initChain", make(abci.RequestInitChainSchema, fields)),
    );
    const summary = ({ validators, appHash }: abci.ResponseInitChain) => [
      recordedValidators(validators),
      toHex(appHash),
    ];
    const detail = ours && firstDifference(summary(theirs), summary(ours));
    if (detail) this.differences.push({ kind: "InitChain", detail });
    this.#steps.push(() => genesisStep(genesis, theirs));
    return theirs.validators;
  }

  async block(block: abci.RequestFinalizeBlock, notes: readonly string[]): Promise<abci.ResponseFinalizeBlock> {
    const [theirs, ours] = await this.#both((peer) => runBlock(peer, block));
    let writes: Write[] | undefined;
    if (ours) this.differences.push(...compareOutcomes(theirs, ours));
    for (const [tx, bytes] of block.txs.entries()) {
      const [result, words] = [theirs.response.txResults[tx], this.#subject.words?.get(idOfTx(bytes))];
      // Only pocketd logs those words.
      const detail = result && !this.#reference.words && compareWords(result, words);
      if (detail) this.differences.push({ kind: "wording", tx, detail });
    }
    this.#subject.words?.clear();
    if (ours && !equalBytes(theirs.response.appHash, ours.response.appHash)) {
      writes = this.#reference.writes(block.height);
      this.differences.push(compareWrites(writes, this.#subject.writes(block.height)));
    }
    this.#steps.push(() => blockStep(block, notes, theirs, writes));
    return theirs.response;
  }

  /** The reference's reply, or nothing if it refuses. */
  async ask({ method, data }: Question, isCompared: boolean): Promise<Uint8Array | undefined> {
    const query = (peer: Peer) => peer.call("query", make(abci.RequestQuerySchema, { path: pathOf(method), data }));
    const [theirs, ours] = isCompared ? await this.#both(query) : [await query(this.#reference)];
    const difference = ours && compareReplies(method, theirs, ours);
    if (difference) {
      this.differences.push(difference);
      this.disputed.push({ method, data });
      this.#steps.push(() => queryStep(method, data, theirs));
    }
    return theirs.code === 0 ? theirs.value : undefined;
  }

  async close(): Promise<void> {
    await Promise.all([this.#reference.close(), this.#subject.close()]);
  }

  async #both<T>(work: (peer: Peer) => Promise<T>): Promise<[reference: T, subject: T | undefined]> {
    const [theirs, ours] = await Promise.allSettled([work(this.#reference), work(this.#subject)]);
    if (theirs.status === "rejected") {
      if (theirs.reason instanceof Halt && ours.status === "rejected") {
        Object.assign(theirs.reason, { isShared: true, othersCause: messageOf(ours.reason).split("\n")[0] });
      }
      throw theirs.reason;
    }
    if (ours.status === "fulfilled") return [theirs.value, ours.value];
    if (!(ours.reason instanceof Halt)) throw ours.reason;
    if (ours.reason.message.includes(UNSURE)) throw new Unsure(ours.reason.message.split(UNSURE)[1]?.split("\n")[0]);
    this.differences.push({ kind: "halt", detail: `only Satchel stops: ${ours.reason.message}` });
    return [theirs.value, undefined];
  }
}
