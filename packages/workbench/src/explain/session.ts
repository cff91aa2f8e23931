import type { DescMessage, MessageShape } from "@bufbuild/protobuf";
import { type Client, eventsOf } from "@satchel-chain/client";
import * as rules from "@satchel-chain/x-shared/rules";
import type { Params } from "@satchel-chain/x-shared/types";
import { Query as Tokenomics, type Params as TokenomicsParams } from "@satchel-chain/x-tokenomics/types";
import { ifAnswered, sharedParamsAt } from "../chain/node-reader.js";

/** One stretch of the session grid, and a view of the chain that asks for nothing twice. */
export interface Session {
  readonly client: Client;
  readonly start: bigint;
  readonly end: bigint;
  /** No change takes effect within a session, so these give both its price and its windows. */
  readonly params: Params;
  readonly claimWindow: readonly [bigint, bigint];
  readonly proofWindow: readonly [bigint, bigint];
  readonly settlement: bigint;
  /** An amount of upokt, for a text. */
  money(upokt: bigint): string;
  once<T>(key: string, ask: () => Promise<T>): Promise<T>;
  /** The block's own events of one type, at the settlement by default. */
  events<Schema extends DescMessage>(schema: Schema, height?: bigint): Promise<MessageShape<Schema>[]>;
}

export async function sessionAt(client: Client, height: bigint, money: Session["money"]): Promise<Session> {
  const params = await sharedParamsAt(client, height);
  const settlement = rules.settlementHeight(params, height);
  const answers = new Map<string, Promise<unknown>>();
  function once<T>(key: string, ask: () => Promise<T>): Promise<T> {
    if (!answers.has(key)) answers.set(key, ask());
    return answers.get(key) as Promise<T>;
  }
  return {
    client,
    params,
    settlement,
    money,
    once,
    start: rules.sessionStartHeight(params, height),
    end: rules.sessionEndHeight(params, height),
    claimWindow: [rules.claimWindowOpenHeight(params, height), rules.claimWindowCloseHeight(params, height)],
    proofWindow: [rules.proofWindowOpenHeight(params, height), rules.proofWindowCloseHeight(params, height)],
    events: (schema, at = settlement) =>
      once(`${schema.typeName}/${at}`, async () =>
        eventsOf(await once(`block/${at}`, () => client.blockResults(at)), schema),
      ),
  };
}

/** As of the settlement. Nothing if the node has pruned that height. */
export const tokenomicsAt = ({ client, once, settlement: height }: Session): Promise<TokenomicsParams | undefined> =>
  once("tokenomics", async () => (await ifAnswered(client.query(Tokenomics).params({}, { height })))?.params);

export const blocksOf = ([open, close]: readonly [bigint, bigint]): string => `blocks ${open} to ${close}`;
