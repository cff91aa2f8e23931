import { encode, withEvents } from "@satchel-chain/core";
import { TxMsgDataSchema } from "@satchel-chain/core/types/cosmos.base.abci.v1beta1";
import { type ExecTxResult, ExecTxResultSchema, type ResponseCheckTx } from "@satchel-chain/core/types/tendermint.abci";
import type { TxOutcome } from "../tx/run-tx.js";

const NO_DATA = new Uint8Array();

/** ABCI's field is signed, so the largest amounts wrap. */
const gasUsedIn = ({ gasUsed, totalGasUsed = BigInt(gasUsed) }: TxOutcome): bigint => BigInt.asIntN(64, totalGasUsed);

export function toExecResult(outcome: TxOutcome): ExecTxResult {
  const { error, responses, events, gasWanted } = outcome;
  const result: Omit<ExecTxResult, "events"> = {
    $typeName: "tendermint.abci.ExecTxResult",
    code: error?.code ?? 0,
    codespace: error?.codespace ?? "",
    log: error?.message ?? "",
    info: "",
    data: responses.length > 0 ? encode(TxMsgDataSchema, { msgResponses: responses }) : NO_DATA,
    gasWanted,
    gasUsed: gasUsedIn(outcome),
  };
  return withEvents<ExecTxResult>(ExecTxResultSchema, result, events);
}

export function toCheckResult(outcome: TxOutcome): ResponseCheckTx {
  const { error, gasWanted } = outcome;
  return {
    $typeName: "tendermint.abci.ResponseCheckTx",
    code: error?.code ?? 0,
    codespace: error?.codespace ?? "",
    log: error?.message ?? "",
    info: "",
    data: NO_DATA,
    gasWanted,
    gasUsed: gasUsedIn(outcome),
    events: [],
  };
}
