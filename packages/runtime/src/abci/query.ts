import {
  type ChainError,
  type Context,
  decode,
  encode,
  gasMeter,
  isFatal,
  make,
  messageOf,
  type RegisteredError,
  sdkErrors,
  statusError,
  stringifyJson,
  toChainError,
  toJson,
} from "@satchel-chain/core";
import { SimulationResponseSchema } from "@satchel-chain/core/types/cosmos.base.abci.v1beta1";
import { SimulateRequestSchema, SimulateResponseSchema, TxSchema } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import { type RequestQuery, type ResponseQuery, ResponseQuerySchema } from "@satchel-chain/core/types/tendermint.abci";
import { bytesToBinary, utf8ToBytes } from "@satchel-chain/crypto";
import type { StateMachine } from "../chain/assemble.js";
import type { QueryRoute } from "../chain/query-router.js";
import { Answers } from "./answers.js";
import type { Ledger } from "./ledger.js";
import { toExecResult } from "./results.js";

type Answer = Pick<ResponseQuery, "value"> &
  Partial<Pick<ResponseQuery, "key" | "height">> & { proofOps?: { ops: ProofOp[] } };
type ProofOp = { type: string; key: Uint8Array; data: Uint8Array };

const SIMULATE = "/cosmos.tx.v1beta1.Service/Simulate";

/** pocketd has no limit. This is room for a page of all suppliers at ten times mainnet's size. */
const DEFAULT_GAS_LIMIT = 500_000_000n;

const CODE_BY_STATUS: Readonly<Record<string, RegisteredError>> = {
  NotFound: sdkErrors.keyNotFound,
  InvalidArgument: sdkErrors.invalidRequest,
  FailedPrecondition: sdkErrors.invalidRequest,
  Unauthenticated: sdkErrors.unauthorized,
};

/** ABCI has no gRPC statuses, so the SDK folds them into four codes. */
function asQueryError(thrown: unknown): ChainError {
  const error = toChainError(thrown);
  if (isFatal(error)) return error;
  if (error.status) return (CODE_BY_STATUS[error.status] ?? sdkErrors.unknownRequest)(error.message);
  return (error.codespace === "undefined" ? sdkErrors.invalidRequest : sdkErrors.unknownRequest)(error.message);
}

function simulate(machine: StateMachine, ledger: Ledger, bytes: Uint8Array) {
  const outcome = machine.txs.run(ledger.mempool().scratch().with({ mode: "simulate" }), bytes);
  const { data, events, gasWanted, gasUsed } = toExecResult(outcome);
  const response = { gasInfo: { gasWanted, gasUsed }, result: { data, events, msgResponses: outcome.responses } };
  return { error: outcome.error, response };
}

function simulateOverGrpc(machine: StateMachine, ledger: Ledger, data: Uint8Array): Uint8Array {
  const { tx, txBytes } = decode(SimulateRequestSchema, data);
  const bytes = txBytes.length === 0 && tx ? encode(TxSchema, tx) : txBytes;
  if (bytes.length === 0) throw statusError("InvalidArgument", "there is no transaction to simulate");
  const { error, response } = simulate(machine, ledger, bytes);
  if (error) throw statusError("Unknown", `${error.message} with gas used: '${response.gasInfo.gasUsed}'`);
  return encode(SimulateResponseSchema, response);
}

function readStore(ledger: Ledger, name: string, { data, height, prove }: RequestQuery): Answer {
  const ctx = ledger.at("query", height);
  if (data.length === 0) throw sdkErrors.invalidRequest("the key is empty");
  const key = bytesToBinary(data);
  const answer = { key: data, value: ctx.store(name).get(key) ?? new Uint8Array(), height: ctx.height };
  return prove ? { ...answer, proofOps: { ops: [...ledger.store.prove(name, key, ctx.height)] } } : answer;
}

/** Runs a gRPC method, and folds its errors as the SDK does. */
function runMethod(handler: QueryRoute, ctx: Context, data: Uint8Array, gasLimit: bigint): Uint8Array {
  const gas = gasMeter(gasLimit);
  try {
    return handler(ctx.with({ gas }), data);
  } catch (error) {
    if (gas.used <= gas.limit) throw asQueryError(error);
    const advice = "ask for a smaller page, without a total, or raise query-gas-limit";
    throw sdkErrors.outOfGas(`this node gives a query up to ${gasLimit} gas: ${advice}`);
  }
}

interface Sources {
  readonly machine: StateMachine;
  readonly ledger: Ledger;
  readonly answers: Answers;
  readonly gasLimit: bigint;
}

function route({ machine, ledger, answers, gasLimit }: Sources, request: RequestQuery): Answer {
  const { path, data } = request;
  const handler = machine.queries.get(path);
  if (handler) return answers.get(request, (ctx) => runMethod(handler, ctx, data, gasLimit));
  if (path === SIMULATE) {
    const ctx = ledger.at("query", request.height);
    return { value: runMethod(() => simulateOverGrpc(machine, ledger, data), ctx, data, gasLimit), height: ctx.height };
  }

  const [, storeName] = /^\/?store\/([^/]+)\/key$/.exec(path) ?? [];
  if (storeName !== undefined) {
    if (!machine.stores.includes(storeName))
      throw sdkErrors.unknownRequest(`there is no store named ${JSON.stringify(storeName)}`);
    try {
      return readStore(ledger, storeName, request);
    } catch (error) {
      throw toChainError(error).codespace === "sdk" ? error : sdkErrors.invalidRequest(messageOf(error));
    }
  }

  if (/^\/?app\/version$/.test(path)) return { value: utf8ToBytes(machine.definition.version) };
  if (/^\/?app\/simulate$/.test(path)) {
    const { error, response } = simulate(machine, ledger, data);
    if (error) throw error;
    const json = toJson(SimulationResponseSchema, make(SimulationResponseSchema, response), machine.chain);
    return { value: utf8ToBytes(stringifyJson(json)) };
  }
  throw sdkErrors.unknownRequest(`unknown query path ${JSON.stringify(path)}`);
}

/** ABCI's Query. It never throws: whatever goes wrong is a code in the response. */
export function createQuery(
  machine: StateMachine,
  ledger: Ledger,
  gasLimit = 0n,
): (request: RequestQuery) => ResponseQuery {
  const sources = { machine, ledger, answers: new Answers(ledger), gasLimit: gasLimit || DEFAULT_GAS_LIMIT };
  return (request) => {
    const height = request.height || ledger.store.version;
    try {
      return make(ResponseQuerySchema, { height, ...route(sources, request) });
    } catch (thrown) {
      const { code, codespace, message } = toChainError(thrown);
      return make(ResponseQuerySchema, { code, codespace, log: message, height });
    }
  };
}
