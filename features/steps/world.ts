import type { Any } from "@bufbuild/protobuf/wkt";
import { devAccount, type Settlement } from "@satchel-chain/devnet";
import type { QuickPickleWorldInterface } from "quickpickle";
import type { echoBackend, Localnet } from "../../tests/localnet/support.js";

/** The running localnet, which is reverted before each scenario. */
export const stage = {} as { localnet: Localnet; backend: Awaited<ReturnType<typeof echoBackend>> };

/** What one scenario has seen so far. */
export interface World extends QuickPickleWorldInterface {
  refusal?: Error | undefined;
  replies?: Response[];
  settlement?: Settlement;
  /** What the suppliers held together. */
  noted?: bigint;
}

export const addressOf = (name: string) => devAccount(name).address;

/** Signs as the named account, mines a block, and notes a refusal. */
export async function send(world: World, name: string, message: Any) {
  const { client, dev } = stage.localnet;
  try {
    const pending = await client.submit({ signer: devAccount(name), messages: [message] });
    await dev("mine");
    await pending.wait();
    world.refusal = undefined;
  } catch (error) {
    world.refusal = error as Error;
  }
}
