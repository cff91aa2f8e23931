import * as rules from "@satchel-chain/x-shared/rules";
import { type Params, Query } from "@satchel-chain/x-shared/types";
import type { SessionView, Timeline } from "../views.js";
import { type Chain, remembered } from "./chain.js";

const MAX_TIMELINE_ROWS = 6;

async function askParams({ client }: Chain, height: number): Promise<Params> {
  const { params } = await client.query(Query).paramsAtHeight({ height: BigInt(height) });
  if (!params?.numBlocksPerSession) throw new Error(`the node has no session length for block ${height}`);
  return params;
}

const pastParams = remembered(500, askParams);

/** Those of a block to come may still change. */
export const sharedParamsAt = (chain: Chain, height: number): Promise<Params> =>
  height <= chain.height ? pastParams(chain, height) : askParams(chain, height);

export async function sessionAt(chain: Chain, height: number): Promise<SessionView> {
  const params = await sharedParamsAt(chain, height);
  const at = (rule: (params: Params, height: bigint) => bigint): number => Number(rule(params, BigInt(height)));
  return {
    number: at(rules.sessionNumber),
    blocks: [at(rules.sessionStartHeight), at(rules.sessionEndHeight)],
    claimWindow: [at(rules.claimWindowOpenHeight), at(rules.claimWindowCloseHeight)],
    proofWindow: [at(rules.proofWindowOpenHeight), at(rules.proofWindowCloseHeight)],
    settlement: at(rules.settlementHeight),
  };
}

/** The present session, then each one before it. */
export async function* sessionsBackwards(chain: Chain): AsyncGenerator<SessionView> {
  for (let height = chain.height; height > 0; ) {
    const session = await sessionAt(chain, height);
    yield session;
    height = Math.min(session.blocks[0], height) - 1;
  }
}

/** From the last session that was settled to the next that will start. */
export async function readTimeline(chain: Chain): Promise<Timeline> {
  const sessions: SessionView[] = [];
  for await (const session of sessionsBackwards(chain)) {
    sessions.unshift(session);
    if (session.settlement <= chain.height || sessions.length === MAX_TIMELINE_ROWS - 1) break;
  }
  sessions.push(await sessionAt(chain, (sessions.at(-1)?.blocks[1] ?? 0) + 1));
  return { height: chain.height, sessions };
}
