import { createKeyLookup } from "@satchel-chain/client/relay";
import { sha256 } from "@satchel-chain/crypto";
import { difficultyMultiplier, isRelayMined } from "@satchel-chain/x-service/rules";
import type { SessionHeader } from "@satchel-chain/x-session/types";
import { type Addressable, addressOf, type DevAccount } from "../accounts.js";
import type { DevNode } from "../node.js";
import { pocketKeepers } from "./keepers.js";
import { makeRelay, type RelayParties } from "./relays.js";

interface Traffic {
  /** How many are served. Only those that meet the service's difficulty are claimed. */
  readonly relays: number;
  /** What `settle` and `submitDue` leave out, to play a supplier that fails. */
  readonly skip?: "claim" | "proof" | undefined;
}

export interface RealTraffic extends Traffic {
  readonly application: Addressable;
  readonly supplier: DevAccount;
  /** Signs in the application's place. Without one, `application` must be an account. */
  readonly gateway?: DevAccount | undefined;
  readonly synthetic?: false | undefined;
}

/** Any number of relays at a fixed cost, and with no key. The claim is real; a control stands in for its proof. */
export interface SyntheticTraffic extends Traffic {
  readonly application: Addressable;
  readonly supplier: Addressable;
  readonly synthetic: true;
}

/** One supplier's relays in one session. */
export interface Work {
  readonly sessionHeader: SessionHeader;
  readonly supplier: string;
  readonly served: number;
  /** Those that met the difficulty. */
  readonly mined: number;
}

export interface Tally extends Work {
  readonly computeUnitsPerRelay: bigint;
  /** Absent for synthetic traffic. */
  readonly real: { readonly operator: DevAccount; readonly relays: readonly Uint8Array[] } | undefined;
  readonly skip: Traffic["skip"];
  readonly next: "claim" | "proof" | "settlement";
}

export const keyOf = ({ sessionHeader, supplier }: Pick<Work, "sessionHeader" | "supplier">): string =>
  `${sessionHeader.sessionId}/${supplier}`;

function seatOf(node: DevNode, applicationAddress: string, supplier: string) {
  const keepers = pocketKeepers(node);
  const ctx = node.app.context();
  const application = keepers.application.getApplication(ctx, applicationAddress);
  if (!application) throw new Error(`${applicationAddress} is not a staked application`);
  const serviceId = application.serviceConfigs[0]?.serviceId ?? "";
  const noSeat = `${supplier} has no seat in this session of ${serviceId}`;
  const advice = 'a new supplier has to wait for the next one, as with mineTo("session")';
  let session: ReturnType<typeof keepers.session.getSession>;
  try {
    session = keepers.session.getSession(ctx, { applicationAddress, serviceId, blockHeight: ctx.height });
  } catch (cause) {
    throw new Error(`${noSeat}: ${advice} (${(cause as Error).message})`, { cause });
  }
  const { header, suppliers } = session;
  if (!header || !suppliers.some((each) => each.operatorAddress === supplier)) throw new Error(`${noSeat}: ${advice}`);
  const start = header.sessionStartBlockHeight;
  return {
    application,
    sessionHeader: header,
    computeUnitsPerRelay: keepers.service.computeUnitsAt(ctx, serviceId, start) ?? 0n,
    targetHash: keepers.service.difficultyAt(ctx, serviceId, start).targetHash,
  };
}

async function partiesOf(node: DevNode, traffic: RealTraffic, seat: ReturnType<typeof seatOf>): Promise<RelayParties> {
  const signer = traffic.gateway ?? (traffic.application as DevAccount);
  if (!signer.privateKey) throw new Error("real relays need the application's account or a gateway's, not an address");
  const getAccount = async (address: string) => pocketKeepers(node).auth.getAccount(node.app.context(), address);
  const { application, sessionHeader } = seat;
  const ring = await createKeyLookup({ getAccount }).ring(application, sessionHeader.sessionEndBlockHeight);
  return { sessionHeader, ring, signer, supplier: traffic.supplier };
}

/** Adds traffic to the supplier's tally for the present session. */
export async function serve(
  node: DevNode,
  tallies: Map<string, Tally>,
  traffic: RealTraffic | SyntheticTraffic,
): Promise<Work> {
  if (!Number.isSafeInteger(traffic.relays) || traffic.relays < 0) {
    throw new RangeError(`relays must be a whole number from 0, not ${traffic.relays}`);
  }
  const supplier = addressOf(traffic.supplier);
  const seat = seatOf(node, addressOf(traffic.application), supplier);
  const { sessionHeader, computeUnitsPerRelay, targetHash } = seat;
  const parties = traffic.synthetic ? undefined : await partiesOf(node, traffic, seat);
  const key = keyOf({ sessionHeader, supplier });
  const before = tallies.get(key);
  if (before && !before.real !== !parties) throw new Error("one claim cannot hold both real and synthetic relays");

  const served = (before?.served ?? 0) + traffic.relays;
  const relays = [...(before?.real?.relays ?? [])];
  for (let id = before?.served ?? 0; parties && id < served; id++) {
    const relay = makeRelay(parties, id);
    if (isRelayMined(sha256(relay), targetHash)) relays.push(relay);
  }
  const { numerator, denominator } = difficultyMultiplier(targetHash);
  const mined = parties ? relays.length : Number((BigInt(served) * denominator) / numerator);
  const work = { sessionHeader, supplier, served, mined };
  const real = parties && { operator: parties.supplier, relays };
  tallies.set(key, { ...work, computeUnitsPerRelay, real, skip: traffic.skip ?? before?.skip, next: "claim" });
  return work;
}
