import { type Client, eventsOf } from "@satchel-chain/client";
import { EventClaimCreatedSchema, EventClaimUpdatedSchema, Query as Proof } from "@satchel-chain/x-proof/types";
import { Query as Sessions } from "@satchel-chain/x-session/types";
import { sessionNumber } from "@satchel-chain/x-shared/rules";
import * as tokenomics from "@satchel-chain/x-tokenomics/types";
import { ifAnswered } from "../chain/node-reader.js";
import { inUpokt } from "../format.js";
import type { ClaimExplanation, ClaimName, Story } from "./explanation.js";
import { pendingStory } from "./pending.js";
import { blocksOf, type Session, sessionAt } from "./session.js";
import { settledStory } from "./settled.js";
import { discardedStory, expiredStory } from "./unpaid.js";

/** Each field that is given narrows the search. */
export interface ClaimSelector {
  /** The operator's address. */
  readonly supplier?: string | undefined;
  readonly application?: string | undefined;
  readonly serviceId?: string | undefined;
  readonly sessionId?: string | undefined;
  /** Any block of the session, such as its last. */
  readonly height?: bigint | undefined;
  /** A transaction that made claims. */
  readonly txHash?: string | undefined;
  /** How many sessions to search, back from the present one, without a height or a transaction. 50 by default. */
  readonly sessions?: number | undefined;
}

export interface ExplainOptions {
  /** How the texts write an amount of upokt. As in "4,200 upokt" by default. */
  readonly money?: ((upokt: bigint) => string) | undefined;
}

interface Candidate {
  readonly name: ClaimName;
  readonly sessionId?: string;
  tell(): Promise<Story>;
}

async function candidatesOf(session: Session, latest: bigint): Promise<Candidate[]> {
  if (session.settlement > latest) {
    const filter = { case: "sessionEndHeight", value: session.end } as const;
    const claims = await session.client.all(Proof.method.allClaims, { filter }, (page) => page.claims);
    return claims.flatMap((claim) => {
      const { sessionHeader: header, supplierOperatorAddress } = claim;
      const tell = (): Promise<Story> => pendingStory(session, claim, latest);
      return header ? { name: { ...header, supplierOperatorAddress }, sessionId: header.sessionId, tell } : [];
    });
  }
  const [settled, expired, discarded] = await Promise.all([
    session.events(tokenomics.EventClaimSettledSchema),
    session.events(tokenomics.EventClaimExpiredSchema),
    session.events(tokenomics.EventClaimDiscardedSchema),
  ]);
  return [
    ...settled.map((name) => ({ name, sessionId: name.sessionId, tell: () => settledStory(session, name) })),
    ...expired.map((name) => ({ name, tell: () => expiredStory(session, name) })),
    ...discarded.map((name) => ({ name, tell: () => discardedStory(session, name) })),
  ].filter(({ name }) => name.sessionEndBlockHeight === session.end);
}

/** Asks the state of the session's last block, as the application may have left since. */
function sessionIdOf(
  { client, once, start, end }: Session,
  { applicationAddress, serviceId }: ClaimName,
): Promise<string | undefined> {
  return once(`session/${applicationAddress}/${serviceId}`, async () => {
    const ask = (height?: bigint) =>
      ifAnswered(client.query(Sessions).getSession({ applicationAddress, serviceId, blockHeight: start }, { height }));
    return ((await ask(end)) ?? (await ask()))?.session?.sessionId;
  });
}

const fits = (wanted: string | undefined, actual: string | undefined): boolean =>
  wanted === undefined || wanted.toLowerCase() === actual?.toLowerCase();

async function explainIn(session: Session, selector: ClaimSelector, latest: bigint): Promise<ClaimExplanation[]> {
  const explanations: ClaimExplanation[] = [];
  for (const { name, sessionId: given, tell } of await session.once("claims", () => candidatesOf(session, latest))) {
    const { supplierOperatorAddress: supplier, applicationAddress: application, serviceId } = name;
    if (!fits(selector.supplier, supplier) || !fits(selector.application, application)) continue;
    if ((selector.serviceId ?? serviceId) !== serviceId) continue;
    const sessionId = given || (await sessionIdOf(session, name));
    if (!fits(selector.sessionId, sessionId)) continue;
    explanations.push({
      supplier,
      application,
      serviceId,
      ...(sessionId ? { sessionId } : {}),
      sessionNumber: String(sessionNumber(session.params, session.end)),
      sessionStartHeight: String(session.start),
      sessionEndHeight: String(session.end),
      settlementHeight: String(session.settlement),
      ...(await tell()),
    });
  }
  return explanations;
}

async function explainTx(
  client: Client,
  hash: string,
  selector: ClaimSelector,
  latest: bigint,
  money: Session["money"],
): Promise<ClaimExplanation[]> {
  const receipt = await client.getTx(hash);
  if (!receipt) throw new Error(`the node knows no transaction ${hash}`);
  if (receipt.code !== 0) throw new Error(`that transaction failed, so it made no claim: ${receipt.log}`);
  const made = [...eventsOf(receipt, EventClaimCreatedSchema), ...eventsOf(receipt, EventClaimUpdatedSchema)];
  const sessions = new Map<bigint, Session>();
  const explanations: ClaimExplanation[] = [];
  for (const {
    supplierOperatorAddress: supplier,
    applicationAddress: application,
    serviceId,
    sessionEndBlockHeight: end,
  } of made) {
    if (
      !fits(selector.supplier, supplier) ||
      !fits(selector.application, application) ||
      !fits(selector.serviceId, serviceId)
    )
      continue;
    const session = sessions.get(end) ?? (await sessionAt(client, end, money));
    sessions.set(end, session);
    explanations.push(...(await explainIn(session, { ...selector, supplier, application, serviceId }, latest)));
  }
  if (explanations.length === 0) throw new Error("that transaction made no such claim");
  return explanations;
}

/**
 * Why claims paid what they did, expired or were discarded, or what they wait for. Without a height or a transaction,
 * it takes the latest settled session that has any, or else one that waits. It throws, and says why, if there is none.
 *
 * @example await explainClaims(client, { supplier, application, height: event.sessionEndBlockHeight })
 */
export async function explainClaims(
  client: Client,
  selector: ClaimSelector,
  options: ExplainOptions = {},
): Promise<ClaimExplanation[]> {
  const { money = inUpokt } = options;
  const { height: latest } = await client.status();
  const { height, txHash, sessions = 50 } = selector;
  if (txHash !== undefined) return explainTx(client, txHash, selector, latest, money);
  if (height !== undefined && (height < 1n || height > latest))
    throw new Error(`the chain has blocks 1 to ${latest}, and not ${height}`);

  let from = height ?? latest;
  let waiting: ClaimExplanation[] | undefined;
  for (let searched = 0; searched < sessions && from > 0n; searched++) {
    const session = await sessionAt(client, from, money);
    const explanations = await explainIn(session, selector, latest);
    const isChosen = height !== undefined || selector.sessionId !== undefined || session.settlement <= latest;
    if (explanations.length > 0 && isChosen) return explanations;
    if (explanations.length > 0) waiting ??= explanations;
    if (height !== undefined) {
      const window = blocksOf(session.claimWindow);
      const why =
        latest < session.claimWindow[1]
          ? `its claim window is ${window}, and the chain is at ${latest}`
          : `none was accepted in ${window}`;
      throw new Error(`the session of ${blocksOf([session.start, session.end])} has no such claim: ${why}`);
    }
    from = session.start - 1n;
  }
  if (waiting) return waiting;
  throw new Error(
    `no session from block ${from + 1n} on has such a claim${from > 0n ? "; give a height for an earlier one" : ""}`,
  );
}
