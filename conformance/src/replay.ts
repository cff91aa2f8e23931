import { deepStrictEqual, ok } from "node:assert";
import type { DescMethod } from "@bufbuild/protobuf";
import { make } from "@satchel-chain/core";
import * as abci from "@satchel-chain/core/types/tendermint.abci";
import { parseGenesis } from "@satchel-chain/engine";
import type { Application } from "@satchel-chain/runtime";
import { essentials, recordedEvents, recordedResult, recordedValidators } from "./outcomes.js";
import { readRecorded, recordedToBytes, toRecorded } from "./recorded-form.js";
import type { BlockStep, GenesisStep, QueryStep, Step } from "./transcript.js";

/** A gas limit that was chosen for pocketd, with the usual margin, must be enough. */
const MOST_GAS = 1.25;

/** What two runs of one transcript must share, beyond what pocketd recorded. */
export interface BlockTrace {
  readonly appHash: string;
  readonly gasUsed: readonly bigint[];
}

function same(where: string, actual: unknown, expected: unknown): void {
  deepStrictEqual({ [where]: essentials(actual) }, { [where]: essentials(expected) });
}

function start(app: Application, { genesis, expect }: GenesisStep): void {
  const { chainId, time, initialHeight, consensusParams, appState } = parseGenesis(JSON.stringify(genesis));
  const request = make(abci.RequestInitChainSchema, {
    chainId,
    time,
    initialHeight,
    consensusParams,
    appStateBytes: appState,
  });
  same("genesis", { validators: recordedValidators(app.initChain(request).validators) }, expect);
}

async function runBlock(app: Application, { block, notes, expect }: BlockStep): Promise<BlockTrace> {
  const request = readRecorded<abci.RequestFinalizeBlock>(abci.RequestFinalizeBlockSchema, block);
  const checks = request.txs.map((tx) => app.checkTx(make(abci.RequestCheckTxSchema, { tx })).code);
  const { txResults, events, validatorUpdates, appHash } = await app.finalizeBlock(request);
  await app.commit();

  same(`block ${request.height}, CheckTx`, checks, expect.checks);
  same(`block ${request.height}, results`, txResults.length, expect.txs.length);
  for (const [index, result] of txResults.entries()) {
    const where = `block ${request.height}, ${notes[index]} (${result.log || "ok"})`;
    same(where, recordedResult(result, app.description.registry), expect.txs[index]);
    const allowed = Number(expect.txs[index]?.gas_used) * MOST_GAS;
    if (result.code === 0) ok(result.gasUsed > 0 && result.gasUsed <= allowed, `${where} used ${result.gasUsed} gas`);
  }
  same(`block ${request.height}, events`, recordedEvents(events), expect.events);
  same(`block ${request.height}, validators`, recordedValidators(validatorUpdates), expect.validators);
  return { appHash: Buffer.from(appHash).toString("hex"), gasUsed: txResults.map(({ gasUsed }) => gasUsed) };
}

function methodAt(app: Application, path: string): DescMethod {
  const methods = app.description.queryServices.flatMap((service) => service.methods);
  const method = methods.find(({ parent, name }) => `/${parent.typeName}/${name}` === path);
  ok(method, `no module answers ${path}`);
  return method;
}

function ask(app: Application, { query: path, request, height = 0, expect }: QueryStep): void {
  const { input, output } = methodAt(app, path);
  const data = recordedToBytes(input, request);
  const { code, codespace, value } = app.query(make(abci.RequestQuerySchema, { path, data, height: BigInt(height) }));
  const actual = code ? { code, codespace } : { response: toRecorded(output, value, app.description.registry) };
  same(`${path} ${JSON.stringify(request)}`, actual, expect);
}

/**
 * Runs a transcript, and throws at the first result, event or reply that differs from pocketd's.
 * `afterBlock` may give another application to go on with, as after a restart.
 */
export async function replay(
  first: Application,
  steps: readonly Step[],
  afterBlock?: (blocks: number) => Promise<Application | undefined>,
): Promise<BlockTrace[]> {
  let app = first;
  const trace: BlockTrace[] = [];
  for (const step of steps) {
    if ("genesis" in step) start(app, step);
    else if ("query" in step) ask(app, step);
    else {
      trace.push(await runBlock(app, step));
      app = (await afterBlock?.(trace.length)) ?? app;
    }
  }
  return trace;
}
