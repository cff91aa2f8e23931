import { setImmediate as nextTurn } from "node:timers/promises";
import { pocketChain } from "@satchel-chain/app";
import { createApplication, type StreamedBlock } from "@satchel-chain/runtime";
import { MultiStore } from "@satchel-chain/store";
import { Halt, type Method, type Peer, type Request, type Response, toWrite } from "./peer.js";
import { notingWords } from "./words.js";

/** Satchel from its source and in memory, so that a fix can be tried without a build. It halts where pocketd would. */
export async function satchelInProcess(): Promise<Peer> {
  const store = await MultiStore.open();
  let last: StreamedBlock | undefined;
  const onBlock = (block: StreamedBlock): void => {
    last = block;
  };
  const [chain, words] = [pocketChain(), new Map<string, string | undefined>()];
  const app = createApplication(
    { ...chain, modules: notingWords(chain.modules, words) },
    {
      store,
      referenceHalts: "stop",
      listeners: [{ name: "differ", onBlock }],
    },
  );

  return {
    async call<M extends Method>(method: M, request: Request<M>): Promise<Response<M>> {
      // The other node gets its request first, and works meanwhile.
      await nextTurn();
      try {
        return (await app[method](request as never)) as Response<M>;
      } catch (error) {
        throw new Halt(error instanceof Error ? error.stack : String(error));
      }
    },
    words,
    writes: () => last?.changes.map(toWrite) ?? [],
    close: () => store.close(),
  };
}
