import { type ChainEvent, encode } from "@satchel-chain/core";
import { TxMsgDataSchema } from "@satchel-chain/core/types/cosmos.base.abci.v1beta1";
import type { Event, ExecTxResult, ResponseCheckTx } from "@satchel-chain/core/types/tendermint.abci";
import type { TxOutcome } from "../tx/run-tx.js";

const NO_DATA = new Uint8Array();

export function toAbciEvent({ type, attributes }: ChainEvent): Event {
  return {
    $typeName: "tendermint.abci.Event",
    type,
    attributes: attributes.map(({ key, value }) => ({
      $typeName: "tendermint.abci.EventAttribute",
      key,
      value,
      index: true,
    })),
  };
}

export function toExecResult({ error, responses, events, gasWanted, gasUsed }: TxOutcome): ExecTxResult {
  return {
    $typeName: "tendermint.abci.ExecTxResult",
    code: error?.code ?? 0,
    codespace: error?.codespace ?? "",
    log: error?.message ?? "",
    info: "",
    data: responses.length > 0 ? encode(TxMsgDataSchema, { msgResponses: responses }) : NO_DATA,
    gasWanted,
    gasUsed: BigInt(gasUsed),
    events: events.map(toAbciEvent),
  };
}

export function toCheckResult({ error, gasWanted, gasUsed }: TxOutcome): ResponseCheckTx {
  return {
    $typeName: "tendermint.abci.ResponseCheckTx",
    code: error?.code ?? 0,
    codespace: error?.codespace ?? "",
    log: error?.message ?? "",
    info: "",
    data: NO_DATA,
    gasWanted,
    gasUsed: BigInt(gasUsed),
    events: [],
  };
}
