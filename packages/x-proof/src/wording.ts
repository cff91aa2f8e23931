// What a failed proposal stores. The words are those of pocketd v0.1.35 (MIT, © Pocket Network).

import { wording } from "@satchel-chain/core";
import { UPOKT } from "@satchel-chain/x-shared/rules";
import * as errors from "./errors.js";
import {
  MsgCreateClaimSchema,
  MsgSubmitProofSchema,
  MsgUpdateParamSchema,
  MsgUpdateParamsSchema,
} from "./gen/index.js";

const { quoted } = wording;

const POOR = "not enough funds to submit proof";

/** What a field is called when a relay differs in it, and when a claim does, with that error's kind. */
const HEADER_NAMES = {
  applicationAddress: ["application addresses", "application address", "invalid address"],
  serviceId: ["service IDs", "service ID", "invalid service in supplier"],
  sessionStartBlockHeight: ["session start heights", "session start height", "invalid session start height"],
  sessionEndBlockHeight: ["session end heights", "session end height", "invalid session end height"],
  sessionId: ["session IDs", "session ID", "invalid session ID"],
} as const;
type HeaderField = keyof typeof HEADER_NAMES;

export const proofWords = {
  otherSession: (wanted: string, named: string): string =>
    `session ID does not match onchain session ID; expected ${quoted(wanted)}, got ${quoted(named)}: invalid session ID`,
  noSeat: (supplier: string, sessionId: string): string =>
    `supplier operator address ${quoted(supplier)} not found in session ID ${quoted(sessionId)}: supplier not found`,
  outsideWindow(kind: "claim" | "proof", height: bigint, open: bigint, close: bigint): string {
    const limit =
      height < open
        ? `less than ${kind === "claim" ? "the " : ""}session's earliest ${kind} commit height (${open})`
        : `greater than session ${kind} window close height (${close})`;
    return `current block height (${height}) is ${limit}: ${kind} attempted outside of the session's ${kind} window`;
  },
  computeUnits: (units: bigint, relays: bigint, perRelay: bigint, serviceId: string): string =>
    `claim compute units: ${units} is not equal to number of relays ${relays} * compute units per relay ${perRelay} for service ${serviceId}: mismatch: claim compute units != number of relays * service compute units per relay`,
  noClaim: (sessionId: string, supplier: string): string =>
    `no claim found for session ID ${quoted(sessionId)} and supplier ${quoted(supplier)}: claim not found`,
  otherHeader(owner: string, field: HeaderField, wanted: string | bigint, found: string | bigint): string {
    const [ours, theirs] = [wanted, found].map((value) => (typeof value === "string" ? quoted(value) : value));
    const [names, name, kind] = HEADER_NAMES[field];
    if (owner === "claim") return `claim ${name} ${theirs} does not match proof ${name} ${ours}: ${kind}`;
    return `session headers ${names} mismatch; ${field === "applicationAddress" ? "expect" : "expected"}: ${ours}, got: ${theirs}: invalid relay`;
  },
  poor: (hasCoins: boolean, balance: bigint, fee: bigint): string =>
    hasCoins
      ? `account has ${balance}, but the proof submission fee is ${fee}${UPOKT}: ${POOR}`
      : `account has no spendable coins: ${POOR}`,
};

/** pocketd drops the status of the session's error. */
const knownWords = (_msg: unknown, { error, known }: wording.Failure): wording.Row[] => [
  (known || "").replace(/(?<=^rpc error: code = \w+ desc = )rpc error: code = \w+ desc = /, ""),
  wording.withStatusOf(
    error,
    wording.isDueTo(error, errors.supplierMismatch) &&
      "supplier type mismatch: supplier operator address does not match the claim or proof",
  ),
  wording.withStatusOf(error, wording.isDueTo(error, errors.proofNotRequired) && "proof not required"),
];

export const proofWording: readonly wording.Entry[] = [
  wording.of(MsgUpdateParamsSchema, ({ authority }, { ctx, error }) => [
    wording.withStatusOf(error, wording.badAuthority(ctx, authority)),
  ]),
  wording.of(MsgUpdateParamSchema, ({ authority }, { ctx, error }) => [
    wording.withStatusOf(error, wording.badAuthority(ctx, authority)),
  ]),
  wording.of(MsgCreateClaimSchema, knownWords),
  wording.of(MsgSubmitProofSchema, knownWords),
];
