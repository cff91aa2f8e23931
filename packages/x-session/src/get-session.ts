import {
  type ChainBasics,
  type Context,
  createMemo,
  keepEncoded,
  make,
  panic,
  withStatus,
  wording,
} from "@satchel-chain/core";
import { activeApplicationServices, isApplicationActive } from "@satchel-chain/x-application/rules";
import type { Application } from "@satchel-chain/x-application/types";
import {
  asInt64,
  asUint64,
  sessionEndHeight,
  sessionNumber,
  sessionStartHeight,
  validateServiceId,
} from "@satchel-chain/x-shared/rules";
import { SupplierSchema } from "@satchel-chain/x-shared/types";
import * as errors from "./errors.js";
import { type Session, SessionSchema } from "./gen/index.js";
import type { SessionPorts } from "./ports.js";
import { blockHash, paramsAt } from "./records.js";
import { sessionId, sessionSeed } from "./session-id.js";
import { CACHED_SEATS, sessionSuppliers } from "./session-suppliers.js";
import { sessionWords } from "./wording.js";

export interface SessionRequest {
  readonly applicationAddress: string;
  readonly serviceId: string;
  /** Any height in the session. 0 stands for the current one. */
  readonly blockHeight: bigint;
}

/** Go refuses to allocate more than 2^48 bytes, which is this many pointers. */
const LONGEST_GO_LIST = 1n << 45n;

const sessions = createMemo<Session>(CACHED_SEATS, ({ suppliers }) => suppliers.length + 1);

function validateRequest({ applicationAddress, serviceId, blockHeight }: SessionRequest, chain: ChainBasics): void {
  if (!chain.addresses.account.isValid(applicationAddress)) {
    throw errors.invalidApplicationAddress(JSON.stringify(applicationAddress));
  }
  validateServiceId(serviceId);
  if (blockHeight < 0n) throw errors.invalidHeight(`${blockHeight} is negative`);
}

function servedApplication(
  ctx: Context,
  request: SessionRequest,
  session: { id: string; startHeight: bigint; endHeight: bigint },
  ports: SessionPorts,
): Application {
  const { applicationAddress, serviceId, blockHeight } = request;
  const { id, startHeight, endHeight } = session;
  const application = ports.application.getApplication(ctx, applicationAddress);
  if (!application)
    throw wording.attach(
      errors.applicationNotFound(applicationAddress),
      sessionWords.noApplication(applicationAddress, startHeight),
    );
  if (!isApplicationActive(application, endHeight)) {
    throw wording.attach(
      errors.applicationNotActive(`${applicationAddress} has left before height ${endHeight}`),
      sessionWords.inactive(applicationAddress, id),
    );
  }
  if (!activeApplicationServices(application, blockHeight).some((service) => service.serviceId === serviceId)) {
    throw wording.attach(
      errors.notStakedForService(`${applicationAddress} and ${serviceId} at height ${blockHeight}`),
      sessionWords.otherService(applicationAddress, serviceId),
    );
  }
  return application;
}

/** pocketd reads the number as signed, and makes room for twice as many candidates. */
function seatsAt(ctx: Context, height: bigint): number {
  const seats = paramsAt(ctx, height).numSuppliersPerSession;
  if (asUint64(2n * seats) > LONGEST_GO_LIST) throw panic(`there is no room for ${seats} suppliers in a session`);
  return Number(asInt64(seats));
}

function workOut(ctx: Context, request: SessionRequest, ports: SessionPorts): Session {
  const { applicationAddress, serviceId, blockHeight: height } = request;
  const shared = ports.shared.paramsAt(ctx, height);
  const startHeight = sessionStartHeight(shared, height);
  const endHeight = sessionEndHeight(shared, height);
  const seed = sessionSeed({ blockHash: blockHash(ctx, startHeight), serviceId, applicationAddress, startHeight });
  const id = sessionId(seed);
  // For its gas alone: pocketd looks the parameters up again for the id.
  ports.shared.paramsAt(ctx, height);
  const application = servedApplication(ctx, request, { id, startHeight, endHeight }, ports);
  const seats = seatsAt(ctx, height);
  return make(SessionSchema, {
    header: {
      applicationAddress,
      serviceId,
      sessionId: id,
      sessionStartBlockHeight: startHeight,
      sessionEndBlockHeight: endHeight,
    },
    sessionId: id,
    sessionNumber: sessionNumber(shared, height),
    numBlocksPerSession: asInt64(shared.numBlocksPerSession),
    application,
    suppliers: sessionSuppliers(ctx, { seed, serviceId, height, startHeight, seats }, ports.supplier),
  });
}

export function getSession(ctx: Context, request: SessionRequest, ports: SessionPorts): Session {
  withStatus("InvalidArgument", () => validateRequest(request, ctx.chain));
  const { applicationAddress, serviceId } = request;
  const blockHeight = request.blockHeight || ctx.height;
  return withStatus("Internal", () => {
    if (blockHeight > ctx.height)
      throw wording.attach(
        errors.notAvailable(`height ${blockHeight} is after the latest, ${ctx.height}`),
        sessionWords.tooEarly(blockHeight, ctx.height),
      );
    return sessions(ctx, `${blockHeight}/${serviceId}/${applicationAddress}`, (reader) =>
      workOut(reader, { applicationAddress, serviceId, blockHeight }, ports),
    );
  });
}

/** For an answer. Every gateway and supplier asks for the same session, and its suppliers are most of the bytes. */
export function sessionToSend(ctx: Context, request: SessionRequest, ports: SessionPorts): Session {
  const session = getSession(ctx, request, ports);
  if (ctx.chain.caching) for (const supplier of session.suppliers) keepEncoded(SupplierSchema, supplier);
  return session;
}
