import { existsSync, mkdirSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { type Logger, silentLogger } from "@satchel-chain/core";
import { showProgress, type Terminal } from "@satchel-chain/legacy";
import { MultiStore } from "@satchel-chain/store";
import { readText, writeFileAtomic } from "@satchel-chain/user-files";
import { type Home, importFolderOf, locateHome } from "../node/home.js";
import { loadSettings } from "../settings/load.js";
import { setKey, writeConfigFiles } from "../settings/write.js";
import { copyCometData, copyGenesis, copyKeys, copySettings, requireNoOtherKey } from "./files.js";
import { COMET_FOLDERS, fingerprintOf, locateSource, withDatabases } from "./source.js";
import { importState, type StateImport } from "./state.js";

export interface ImportOptions extends StateImport {
  /** A stopped Cosmos SDK node's home, or an unpacked snapshot of its data. It is only read. */
  readonly from: string;
  readonly home: string;
  readonly logger?: Logger | undefined;
  /** A progress bar is drawn on it if it is a terminal. Otherwise progress goes to the log. */
  readonly terminal?: Terminal | undefined;
}

export interface Imported {
  readonly chainId: string;
  readonly earliest: bigint;
  readonly height: bigint;
  readonly appHash: Uint8Array;
  /** If so, the old node must never run again. */
  readonly hasValidatorKey: boolean;
}

/** An import walks each version once, so a node's usual cache would only fill up. */
const CACHE_BYTES = 96 << 20;

const realPath = (path: string): string =>
  existsSync(path) ? realpathSync(path) : join(realPath(dirname(path)), basename(path));

function requireApart(from: string, target: string): void {
  if (!`${realPath(target)}${sep}`.startsWith(`${realPath(from)}${sep}`)) return;
  throw new Error(`${target} is within ${from}, which is never changed: name another --home`);
}

function requireNoChain({ root, data, validatorState }: Home): void {
  if (!existsSync(data) || readdirSync(data).every((name) => join(data, name) === validatorState)) return;
  throw new Error(`${root} holds a chain already, which was left as it is: use an empty --home`);
}

/** What an earlier run imported is of no use once the old node has run again. */
async function openTarget(target: Home, fingerprint: string): Promise<MultiStore> {
  const mark = join(importFolderOf(target.root), "source");
  mkdirSync(target.data, { recursive: true, mode: 0o700 });
  const store = await MultiStore.open({ dir: target.state, cacheSize: CACHE_BYTES });
  if (existsSync(mark) && readText(mark) === fingerprint) return store;
  await store.close();
  for (const dir of [target.state, ...COMET_FOLDERS.map((name) => join(target.data, name))]) {
    rmSync(dir, { recursive: true, force: true });
  }
  writeFileAtomic(mark, fingerprint);
  return MultiStore.open({ dir: target.state, cacheSize: CACHE_BYTES });
}

/**
 * Makes a home that goes on where a Cosmos SDK node stopped. After a kill, the same call resumes.
 *
 * @example await importHome({ from: "/home/pocket/.pocket", home: "/home/pocket/.satchel" })
 */
export async function importHome(options: ImportOptions): Promise<Imported> {
  const { logger = silentLogger, terminal } = options;
  const root = resolve(options.home);
  const work = importFolderOf(root);
  const source = await locateSource(options.from);
  const locate = (): Home => locateHome(root, loadSettings(root));
  for (const dir of [root, locate().data]) requireApart(source.home.root, dir);
  if (!existsSync(work)) requireNoChain(locate());
  requireNoOtherKey(source, locate());

  const fingerprint = fingerprintOf(source);
  mkdirSync(work, { recursive: true, mode: 0o700 });
  copySettings(source, root, work);
  const target = locate();
  const store = await openTarget(target, fingerprint);
  try {
    const show = showProgress(terminal, logger, { verb: "Importing", message: "importing the state" });
    const chainId = await withDatabases(source, work, async (databases) => {
      copyGenesis(source, databases.comet, target);
      await importState(store, databases, {
        heights: options.heights,
        onProgress(progress) {
          show(progress);
          options.onProgress?.(progress);
        },
      });
      return databases.comet.chainId;
    });
    await store.sync();
    const copying = { verb: "Copying", unit: "files", message: "copying CometBFT's data" };
    await copyCometData(source, target, showProgress(terminal, logger, copying));
    if (fingerprintOf(source) !== fingerprint) {
      throw new Error(`${source.home.root} changed meanwhile, so its node is running: stop it, and import again`);
    }
    const hasValidatorKey = copyKeys(source, target);
    writeConfigFiles(root, { "chain-id": chainId });
    setKey(join(root, "config", "app.toml"), "reference-halts", "stop");
    rmSync(work, { recursive: true });
    return { chainId, earliest: store.earliestVersion, height: store.version, appHash: store.appHash, hasValidatorKey };
  } finally {
    await store.close();
  }
}
