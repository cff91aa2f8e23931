import { isTransportError } from "@satchel-chain/client";
import { messageOf } from "@satchel-chain/core";
import { type Assignments, diffParams, explainClaims, listParams, planChange } from "@satchel-chain/workbench";
import { inPokt } from "../amounts.js";
import type { Controls } from "../controls.js";
import { Refusal } from "../refusal.js";
import type { ClaimKey, Explanation, ParamModules, Preview } from "../views.js";
import { type Chain, remembered } from "./chain.js";

/** Unless the node is at fault, the request is. */
const refuseWith =
  (status: number) =>
  (error: unknown): never => {
    throw isTransportError(error) ? error : new Refusal(status, messageOf(error));
  };

const paramsAt = remembered(1, ({ client }, _height: number) => listParams(client));

export const readParams = (chain: Chain): Promise<ParamModules> => paramsAt(chain, chain.height);

export async function previewChange({ client }: Chain, values: Assignments, canApply: boolean): Promise<Preview> {
  const json = await planChange(client, values).catch(refuseWith(400));
  const { accepted, changes, ...diff } = await diffParams(client, [{ json }]);
  // A localnet applies it as the authority itself, so who has a grant does not matter.
  const findings = diff.findings.filter(({ kind }) => !(canApply && kind.includes("grant")));
  return { accepted, changes, findings, file: `${JSON.stringify(json, null, 2)}\n` };
}

export async function applyChange({ client }: Chain, controls: Controls, values: Assignments): Promise<string> {
  const { body } = await planChange(client, values).catch(refuseWith(400));
  return controls.sendAsAuthority((body as { messages: unknown[] }).messages).catch(refuseWith(400));
}

export async function explain(chain: Chain, { sessionEnd, service, ...parties }: ClaimKey): Promise<Explanation> {
  const selector = { ...parties, serviceId: service, height: BigInt(sessionEnd) };
  const [explanation] = await explainClaims(chain.client, selector, { money: inPokt }).catch(refuseWith(404));
  if (!explanation) throw new Refusal(404, "there is no such claim");
  return explanation;
}
