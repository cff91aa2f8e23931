import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import type { Logger } from "@satchel-chain/core";
import { cometEnvironment } from "./binary.js";

/**
 * The shell leaves a watcher behind and becomes CometBFT. The watcher reads a pipe whose other end only this
 * process holds, so it wakes however this process ends, SIGKILL included, and kills its own process group.
 */
const GUARDED = `scratch=$1; shift
(read -r _ <&3; rm -rf -- "$scratch"; kill -s KILL 0) >/dev/null 2>&1 &
exec "$@" 3<&-`;

/** CometBFT loses nothing by a kill, so there is no need to wait long. */
const STOP_TIMEOUT = 5000;

export interface Child {
  readonly pid: number | undefined;
  /** Says how it ended, with its last complaint. It never rejects. */
  readonly exited: Promise<Error>;
  stop(): Promise<void>;
}

interface ChildOptions {
  readonly binary: string;
  readonly home: string;
  /** A folder to delete when the child has to go. */
  readonly scratch: string;
  readonly logger: Logger;
}

function parseRecord(line: string): Record<string, unknown> {
  try {
    return { ...JSON.parse(line) };
  } catch {
    return { _msg: line };
  }
}

export function spawnComet({ binary, home, scratch, logger }: ChildOptions): Child {
  const child = spawn("/bin/sh", ["-c", GUARDED, "cometbft", scratch, binary, "start", "--home", home], {
    // Its own group also keeps Ctrl-C from it, so that the node stops its parts in order.
    detached: true,
    env: cometEnvironment(),
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const [, stdout, stderr, lifeline] = child.stdio as unknown as [null, Readable, Readable, Readable];
  const loggers = new Map<string, Logger>();
  let isStopping = false;
  let complaint = "";

  createInterface(stdout).on("line", (line) => {
    const { _msg: message = "", level, module = "cometbft", ts: _, ...fields } = parseRecord(line);
    const target = loggers.get(`${module}`) ?? logger.child({ module: `${module}` });
    loggers.set(`${module}`, target);
    // While it stops, it reports each closed connection as an error.
    target[level === "debug" || isStopping ? "debug" : level === "error" ? "error" : "info"](fields, `${message}`);
  });
  createInterface(stderr).on("line", (line) => {
    if (!line) return;
    // The first line has the cause, or announces it. A stack trace follows.
    if (/^$|:$/.test(complaint)) complaint = `${complaint} ${line.replace(/^ERROR: /, "")}`.trim();
    logger.error({ module: "cometbft" }, line);
  });

  lifeline.on("error", () => {});
  child.on("exit", () => lifeline.destroy());
  const exited = new Promise<Error>((resolve) => {
    child.on("error", (cause) => resolve(new Error(`cannot run CometBFT: ${cause.message}`, { cause })));
    child.on("close", (status, signal) =>
      resolve(new Error(`CometBFT ended with ${signal ?? `status ${status}`}${complaint && `: ${complaint}`}`)),
    );
  });

  return {
    pid: child.pid,
    exited,
    async stop() {
      isStopping = true;
      child.kill("SIGTERM");
      const timer = setTimeout(() => child.kill("SIGKILL"), STOP_TIMEOUT);
      await exited;
      clearTimeout(timer);
    },
  };
}
