import { confirm, note, type Sending } from "@satchel-chain/cli-kit/commands";
import { toBase64 } from "@satchel-chain/crypto";
import { type Applied, applySteps, findKeys } from "./apply.js";
import type { Plan, Step } from "./plan.js";
import { counted, describePlan, refuseProblems } from "./report.js";
import type { FleetState } from "./state.js";

/** An operator's key also signs its RelayMiner's claims and proofs, which can go on for several blocks. */
const MAX_PLANS = 12;

const contentOf = ({ message }: Step): string => `${message.typeUrl} ${toBase64(message.value)}`;

/**
 * Plans and sends. If a signer has a transaction that the plan did not see, such as one of a run that was killed,
 * it lets that run and plans again. It asks again only for what the user has not yet agreed to.
 */
export async function converge(
  makePlan: () => Promise<{ plan: Plan; state: FleetState }>,
  sending: Sending,
  unsignedDir: string | undefined,
): Promise<Applied> {
  const client = sending.client();
  const agreed = new Set<string>();
  let applied: Applied | undefined;
  for (let plans = 1; ; plans++) {
    const { plan, state } = await makePlan();
    note((await describePlan(plan, sending)).lines.join("\n"));
    refuseProblems(plan);
    const keys = await findKeys(sending, plan.steps, unsignedDir);
    const news = plan.steps.map(contentOf).filter((content) => !agreed.has(content));
    if (keys.size > 0 && news.length > 0 && !sending.flags().yes) {
      await confirm(`Send this to ${await client.chainId()}?`);
      for (const content of news) agreed.add(content);
    }
    applied = await applySteps(plan.steps, state, { sending, keys, unsignedDir }, applied?.sent);
    if (applied.overtaken.size === 0 || applied.failures.length > 0 || plans === MAX_PLANS) return applied;
    note(`Waiting for other transactions of ${counted(applied.overtaken.size, "signer")}, to plan again after them`);
    await client.waitForHeight((await client.status()).height + 1n);
  }
}
