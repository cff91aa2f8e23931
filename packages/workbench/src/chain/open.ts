import type { Message } from "@bufbuild/protobuf";
import { nextSessionStartHeight } from "@satchel-chain/x-shared/rules";
import { type ChainOption, catalogOf, type ParamModule } from "./catalog.js";
import { genesisReader } from "./genesis-reader.js";
import { nodeReader } from "./node-reader.js";
import type { Reader, Source } from "./reader.js";

export async function openSource(source: Source, options: ChainOption): Promise<Reader> {
  const catalog = catalogOf(options);
  return "genesis" in source ? genesisReader(source.genesis, catalog) : nodeReader(source, catalog);
}

/** A module's parameters. The three differ only for `shared`, while a change waits for the next session. */
export interface Standing {
  /** What this session goes by. */
  readonly current: Message;
  /** What `MsgUpdateParam` starts from. */
  readonly live: Message;
  /** What will hold if nothing more is sent. */
  readonly newest: Message;
}

/** The first block of the session after the one that holds `height`. */
export const sessionAfter = async (reader: Reader, height: bigint): Promise<bigint> =>
  nextSessionStartHeight(await reader.sharedAt(height), height);

export async function standingOf(reader: Reader, module: ParamModule): Promise<Standing> {
  const live = await reader.live(module);
  if (module.name !== "shared") return { current: live, live, newest: live };
  const height = reader.height || 1n;
  const [current, newest] = await Promise.all([
    reader.sharedAt(height),
    sessionAfter(reader, height).then(reader.sharedAt),
  ]);
  return { current, live, newest };
}
