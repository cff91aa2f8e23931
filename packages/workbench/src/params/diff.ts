import { typeUrl } from "@satchel-chain/core";
import type { ChainOption } from "../chain/catalog.js";
import { openSource, sessionAfter } from "../chain/open.js";
import type { Reader, Source } from "../chain/reader.js";
import { effectOf, type Landing } from "./effects.js";
import { openFile, type ParamFile } from "./file.js";
import type { Change, Finding, Remark } from "./findings.js";
import { claimsInFlight, compare, fieldsLeftOut, pendingOverwritten, staleValues } from "./mistakes.js";
import { permissions } from "./permissions.js";
import { replay, type Step } from "./replay.js";

export interface DiffOptions extends ChainOption {
  /** The address that would send the files with `tx authz exec`. Without one, the grantees are listed. */
  readonly signer?: string | undefined;
}

export interface Diff {
  chainId: string;
  height: string;
  /** Whether the chain would take every file. */
  accepted: boolean;
  changes: Change[];
  /** Errors, then warnings, then notes. */
  findings: Finding[];
}

const SEVERITIES = ["error", "warning", "note"];

async function review(reader: Reader, step: Step, landing: Landing): Promise<{ changes: Change[]; remarks: Remark[] }> {
  const { file, update, refusal } = step;
  const remarks: Remark[] = refusal ? [{ severity: "error", kind: "refused", message: refusal }] : [];
  if (!update) {
    const message = `${typeUrl(step.schema)} changes no parameter, and is checked only for its form`;
    return { changes: [], remarks: refusal ? remarks : [{ severity: "note", kind: "unchecked", message }] };
  }
  const values = compare(reader, step, update);
  remarks.push(
    ...fieldsLeftOut(values),
    ...pendingOverwritten(update, values, landing),
    ...(await staleValues(reader, step, update, values)),
    ...claimsInFlight(update),
  );
  if (file.isProposal) {
    remarks.push({
      severity: "note",
      kind: "waits",
      message: "a proposal runs only after its vote, later than is shown",
    });
  }
  const changes = values
    .filter(({ from, to }) => from !== to)
    .map(({ leaf: { name, info }, from, to }): Change => {
      const { height, effect } = effectOf(update, name, landing);
      const unit = info.unit ? { unit: info.unit } : {};
      return {
        file: file.name,
        module: update.module.name,
        name,
        from,
        to,
        ...unit,
        effectiveHeight: String(height),
        effect,
      };
    });
  return { changes, remarks };
}

/**
 * What these transactions would change if they were sent now, in this order, and what is wrong with them.
 *
 * @example await diffParams(client, [{ json: await planChange(client, { "tokenomics.mint_ratio": "0.97" }) }])
 */
export async function diffParams(
  source: Source,
  files: readonly ParamFile[],
  options: DiffOptions = {},
): Promise<Diff> {
  const reader = await openSource(source, options);
  const opened = files.map((file) => openFile(reader.catalog, file));
  const height = reader.height + 1n;
  const [{ steps }, checkSender, nextSession] = await Promise.all([
    replay(reader, opened),
    permissions(reader, options.signer),
    sessionAfter(reader, height),
  ]);

  const changes: Change[] = [];
  const distinct = new Map<string, Finding>();
  for (const step of steps) {
    const reviewed = await review(reader, step, { height, nextSession });
    changes.push(...reviewed.changes);
    for (const remark of [...reviewed.remarks, ...checkSender(step)]) {
      distinct.set(`${step.file.name}\n${remark.message}`, { file: step.file.name, ...remark });
    }
  }
  const findings = [...distinct.values()].sort(
    (a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity),
  );
  const accepted = findings.every(({ severity }) => severity !== "error");
  return { chainId: reader.chainId, height: String(reader.height), accepted, changes, findings };
}
