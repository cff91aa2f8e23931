import type { DescMethod } from "@bufbuild/protobuf";
import type * as abci from "@satchel-chain/core/types/tendermint.abci";
import { equalBytes, toHex } from "@satchel-chain/crypto";
import { firstDifference } from "../src/difference.js";
import { essentials, recordedEvents, recordedValidators } from "../src/outcomes.js";
import { recordedText } from "../src/recorded-form.js";
import { readable } from "../src/traces.js";
import type { Write } from "./peers/peer.js";
import { type Outcome, pathOf, recordedParams, recordedReply, shortLog } from "./recording.js";

export interface Difference {
  /** Such as "gas" or "app hash". */
  readonly kind: string;
  /** The transaction's place in its block. */
  readonly tx?: number;
  readonly detail: string;
}

const MOST_KEYS_SHOWN = 6;

const sides = (reference: string, subject: string): string => `\n  want ${reference}\n  got  ${subject}`;

const isSameEvent = (a: abci.Event, b: abci.Event | undefined): boolean =>
  a.type === b?.type &&
  a.attributes.length === b.attributes.length &&
  a.attributes.every(({ key, value }, at) => key === b.attributes[at]?.key && value === b.attributes[at]?.value);

/** Like `error` and `logs`, these repeat an error in Satchel's own words. No hash covers them, so only their presence counts. */
const unworded = (attribute: abci.EventAttribute): abci.EventAttribute =>
  ["ibccallbackerror-error", "error_message"].includes(attribute.key) ? { ...attribute, value: "" } : attribute;

function compareEvents(reference: readonly abci.Event[], subject: readonly abci.Event[]): string | undefined {
  if (reference.length === subject.length && reference.every((event, at) => isSameEvent(event, subject[at]))) return;
  const comparable = (events: readonly abci.Event[]) =>
    essentials(recordedEvents(events.map((event) => ({ ...event, attributes: event.attributes.map(unworded) }))));
  return firstDifference(comparable(reference), comparable(subject));
}

function verdict({ code, codespace, log }: abci.ExecTxResult): string {
  const status = /rpc error: code = (\w+)/.exec(log)?.[1];
  return code ? `${codespace}/${code}${status ? ` ${status}` : ""}` : "ok";
}

function compareResults(reference: abci.ExecTxResult, subject: abci.ExecTxResult): Difference | undefined {
  const describe = (tx: abci.ExecTxResult): string =>
    `${verdict(tx)}, gas ${tx.gasUsed} of ${tx.gasWanted} ${JSON.stringify(shortLog(tx.log))}`;
  const both = (kind: string): Difference => ({ kind, detail: sides(describe(reference), describe(subject)) });
  if (verdict(reference) !== verdict(subject)) return both("result");
  if (reference.gasUsed !== subject.gasUsed || reference.gasWanted !== subject.gasWanted) return both("gas");
  if (!equalBytes(reference.data, subject.data)) {
    return { kind: "data", detail: sides(toHex(reference.data), toHex(subject.data)) };
  }
  const detail = compareEvents(reference.events, subject.events);
  return detail ? { kind: "events", detail } : undefined;
}

/** The first is the surest. The others may only follow from it. */
export function compareOutcomes(reference: Outcome, subject: Outcome): Difference[] {
  const found: Difference[] = [];
  const note = (kind: string, detail: string | undefined): void => void (detail && found.push({ kind, detail }));
  const [ours, theirs] = [subject.response, reference.response];
  note("ProcessProposal", firstDifference(reference.isAccepted, subject.isAccepted));
  note("number of results", firstDifference(theirs.txResults.length, ours.txResults.length));
  for (const [tx, result] of theirs.txResults.entries()) {
    const [other, check, otherCheck] = [ours.txResults[tx], reference.checks[tx], subject.checks[tx]];
    const difference = other && compareResults(result, other);
    if (difference) found.push({ ...difference, tx });
    else if (check && otherCheck && check.code !== otherCheck.code) {
      const describe = ({ code, log }: abci.ResponseCheckTx): string => `${code} ${JSON.stringify(shortLog(log))}`;
      found.push({ kind: "CheckTx", tx, detail: sides(describe(check), describe(otherCheck)) });
    }
  }
  note("block events", compareEvents(theirs.events, ours.events));
  note(
    "validators",
    firstDifference(...([theirs, ours].map((each) => recordedValidators(each.validatorUpdates)) as [unknown, unknown])),
  );
  note("consensus parameters", firstDifference(recordedParams(theirs), recordedParams(ours)));
  return found;
}

/** Names the keys behind two app hashes that differ. */
export function compareWrites(reference: readonly Write[], subject: readonly Write[]): Difference {
  const byKey = (writes: readonly Write[]) =>
    new Map(writes.map(([store, key, value]) => [`${store} ${readable(key)}`, value]));
  const [theirs, ours] = [byKey(reference), byKey(subject)];
  const spell = (value: string | null | undefined): string =>
    value === undefined ? "no write" : value === null ? "deleted" : readable(value).slice(0, 1200);
  const keys = [...new Set([...theirs.keys(), ...ours.keys()])]
    .filter((key) => theirs.get(key) !== ours.get(key))
    .sort();
  const lines = keys
    .slice(0, MOST_KEYS_SHOWN)
    .map((key) => `\n  ${key}${sides(spell(theirs.get(key)), spell(ours.get(key)))}`);
  return { kind: "app hash", detail: `${keys.length} of ${theirs.size} written keys differ${lines.join("")}` };
}

export function compareReplies(
  method: DescMethod,
  reference: abci.ResponseQuery,
  subject: abci.ResponseQuery,
): Difference | undefined {
  if (reference.code === 0 && subject.code === 0 && equalBytes(reference.value, subject.value)) return undefined;
  const detail = firstDifference(
    essentials(recordedReply(method, reference)),
    essentials(recordedReply(method, subject)),
  );
  const logs = reference.log || subject.log ? sides(shortLog(reference.log), shortLog(subject.log)) : "";
  return detail ? { kind: pathOf(method), detail: detail + logs } : undefined;
}

/** pocketd's log has the text that a proposal would store, had the message been its own. */
export function compareWords({ log }: abci.ExecTxResult, ours: string | undefined): string | undefined {
  const theirs = /^failed to execute message; message index: \d+: (.*)/s.exec(log)?.[1];
  // The block's gas may have ended with it.
  if (theirs === undefined) return undefined;
  // A log has replacement characters in place of stray bytes.
  return ours === undefined || recordedText(ours) === recordedText(theirs) ? undefined : sides(theirs, ours);
}
