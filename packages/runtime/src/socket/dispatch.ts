import { type AbciApplication, make } from "@satchel-chain/core";
import {
  type Request,
  type Response,
  ResponseEchoSchema,
  ResponseFlushSchema,
} from "@satchel-chain/core/types/tendermint.abci";

export type Call = Request["value"];
export type Answer = Response["value"];

/** After one of these fails, the application's state is unknown and the node must stop. */
export function changesState(call: Call): boolean {
  return call.case === "initChain" || call.case === "finalizeBlock" || call.case === "commit";
}

/** Gives a promise only where the application does, so that the other calls cost no turn of the event loop. */
export function dispatch(app: AbciApplication, call: Call): Answer | Promise<Answer> {
  switch (call.case) {
    case "echo":
      return { case: call.case, value: make(ResponseEchoSchema, { message: call.value.message }) };
    case "flush":
      return { case: call.case, value: make(ResponseFlushSchema) };
    case "info":
      return { case: call.case, value: app.info() };
    case "initChain":
      return { case: call.case, value: app.initChain(call.value) };
    case "query":
      return { case: call.case, value: app.query(call.value) };
    case "checkTx":
      return { case: call.case, value: app.checkTx(call.value) };
    case "prepareProposal":
      return { case: call.case, value: app.prepareProposal(call.value) };
    case "processProposal":
      return { case: call.case, value: app.processProposal(call.value) };
    case "extendVote":
      return { case: call.case, value: app.extendVote(call.value) };
    case "verifyVoteExtension":
      return { case: call.case, value: app.verifyVoteExtension(call.value) };
    case "finalizeBlock":
      return app.finalizeBlock(call.value).then((value) => ({ case: call.case, value }));
    case "commit":
      return app.commit().then((value) => ({ case: call.case, value }));
    case "listSnapshots":
      return app.listSnapshots().then((value) => ({ case: call.case, value }));
    case "offerSnapshot":
      return app.offerSnapshot(call.value).then((value) => ({ case: call.case, value }));
    case "loadSnapshotChunk":
      return app.loadSnapshotChunk(call.value).then((value) => ({ case: call.case, value }));
    case "applySnapshotChunk":
      return app.applySnapshotChunk(call.value).then((value) => ({ case: call.case, value }));
    case undefined:
      throw new Error("the request is not one of ABCI 2.0, which CometBFT 0.38 speaks");
  }
}
