import { fromHex } from "@satchel-chain/crypto";
import { hashToJson } from "@satchel-chain/engine";
import { SNAPSHOT_FORMAT, type Snapshot, SnapshotStore, STORE_FORMAT } from "@satchel-chain/store";
import { dumpSnapshot, loadSnapshot } from "../node/snapshot-archive.js";
import { openStateAsItIs, withState } from "../node/state.js";
import { type DefineCommand, parsing } from "../program/index.js";
import { homeOf, wholeNumber } from "./shared.js";

const describe = ({ height, format, chunks }: Snapshot): string =>
  `height: ${height} format: ${format} chunks: ${chunks}`;

function parseHash(text: string): Uint8Array {
  if (!/^[\da-f]{64}$/i.test(text)) throw new Error("expected 64 hex digits");
  return fromHex(text);
}

export const define: DefineCommand = (command, shell) => {
  const snapshots = (): SnapshotStore => new SnapshotStore(homeOf(shell).home.snapshots);

  /** pocketd's commands name a snapshot by its format too. */
  function onSnapshot(name: string) {
    const subcommand = command.command(name).argument("<height>", "as `snapshots list` shows it", wholeNumber(1));
    return subcommand.argument("[format]", "as `snapshots list` shows it", (text) => {
      if (!["1", `${SNAPSHOT_FORMAT}`].includes(text))
        throw new Error(`the snapshot formats are 1 and ${SNAPSHOT_FORMAT}`);
    });
  }
  const missing = (height: bigint): Error => new Error(`there is no snapshot at height ${height}`);

  command
    .command("list")
    .description("List the snapshots, the newest first")
    .action(async () => {
      for (const snapshot of await snapshots().list()) shell.print(describe(snapshot));
    });

  command
    .command("export")
    .description("Take a snapshot of a stopped node's state")
    .option("--height <height>", "a height whose state is kept (default: the latest)", wholeNumber())
    .action(({ height }: { height?: bigint }) =>
      withState(homeOf(shell).home, openStateAsItIs, async (store) => {
        shell.print(describe(await snapshots().create(store, height || store.version)));
      }),
    );

  onSnapshot("restore")
    .description("Fill an empty state from a snapshot. The next start runs the node's later blocks over it")
    .option("--app-hash <hex>", "what it must give: the app hash in the next block's header", parsing(parseHash))
    .action(async (height: bigint, _: unknown, { appHash }: { appHash?: Uint8Array }) => {
      const { home } = homeOf(shell);
      if (!(await snapshots().get(height))) throw missing(height);
      const store = await openStateAsItIs(home);
      try {
        if (store.version > 0n)
          throw new Error(`the state is at height ${store.version}: move ${home.state} away first`);
        await snapshots().restore(store, height, appHash);
        shell.print(`Restored the state at height ${height} with the app hash ${hashToJson(store.appHash)}`);
        if (store.format < STORE_FORMAT) {
          shell.warn(
            "The next start migrates this state. Later blocks of the release that wrote it must be run by that release first",
          );
        }
      } finally {
        await store.close();
      }
    });

  onSnapshot("dump")
    .description("Write a snapshot to an archive that pocketd loads too")
    .option("-o, --output <file>", "where (default: HEIGHT-FORMAT.tar.gz)")
    .action(async (height: bigint, _: unknown, { output }: { output?: string }) => {
      const snapshot = await snapshots().get(height);
      if (!snapshot) throw missing(height);
      await dumpSnapshot(snapshots(), snapshot, output ?? `${height}-${snapshot.format}.tar.gz`);
    });

  command
    .command("load <archive>")
    .description("Add the snapshot of an archive, which restore can then use")
    .action(async (file: string) => shell.print(describe(await loadSnapshot(snapshots(), file))));

  onSnapshot("delete")
    .description("Delete a snapshot")
    .action(async (height: bigint) => {
      if (!(await snapshots().delete(height))) throw missing(height);
    });
};
