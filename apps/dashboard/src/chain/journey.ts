import type { Controls } from "../controls.js";
import type { ClaimKey, Journey, Relay, RelayOutcome } from "../views.js";
import { requireBlock } from "./blocks.js";
import type { Chain } from "./chain.js";
import { openClaimsOf } from "./claims.js";
import { PAGE_SIZE } from "./lists.js";
import { readReply } from "./relay-reply.js";
import { sessionAt } from "./sessions.js";
import { resolvedClaims } from "./settlements.js";

export async function sendRelay(chain: Chain, controls: Controls, service: string): Promise<RelayOutcome> {
  const { status, body, seat } = await controls.sendRelay(service);
  const { height: sent = chain.height, ...parties } = seat ?? {};
  return { status, ...readReply(status, body), relay: status < 400 ? { service, sent, ...parties } : undefined };
}

export async function readJourney(chain: Chain, { sent, ...known }: Relay): Promise<Journey> {
  await requireBlock(chain, sent);
  const session = await sessionAt(chain, sent);
  const [, sessionEnd] = session.blocks;
  const isOfRelay = (claim: ClaimKey): boolean =>
    Object.entries({ ...known, sessionEnd }).every(([name, value]) => claim[name as keyof ClaimKey] === value);
  const claims =
    session.settlement <= chain.height
      ? (await resolvedClaims(chain, session.settlement)).filter(isOfRelay)
      : await openClaimsOf(chain, sessionEnd, isOfRelay);
  return { height: chain.height, session, claims: claims.slice(0, PAGE_SIZE) };
}

/** Mines past any earlier settlements to that of a relay's session, and not at all if it has come already. */
export async function mineUntilSettled(chain: Chain, controls: Controls, sent: number | undefined): Promise<number> {
  if (sent === undefined || sent > chain.height) return Number(await controls.mineToSettlement());
  const { settlement } = await sessionAt(chain, sent);
  for (let height = chain.height; height < settlement; ) {
    const reached = Number(await controls.mineToSettlement());
    if (reached <= height) return reached;
    height = reached;
  }
  return settlement;
}
