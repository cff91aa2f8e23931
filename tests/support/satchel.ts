import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { type Scope, waitFor } from "./resources.js";

/** The built binary, unless SATCHEL_BIN names another. */
export const BIN = process.env.SATCHEL_BIN || fileURLToPath(new URL("../../apps/cli/bin/satchel.js", import.meta.url));

export interface RunOptions {
  /** Passed as `--home`. */
  home?: string;
  env?: Record<string, string>;
  cwd?: string;
  /** All of stdin. */
  input?: string;
  scope?: Scope;
  /** Another program than `satchel`. */
  bin?: string;
}

export interface Result {
  /** Null when a signal ended it. */
  status: number | null;
  stdout: string;
  stderr: string;
}

export interface Running {
  child: ChildProcessWithoutNullStreams;
  /** What it has written so far. */
  output: { stdout: string; stderr: string };
  exited: Promise<Result>;
  /** The first match in stdout or stderr. Rejects if the process ends without one. */
  waitForOutput(pattern: RegExp): Promise<RegExpExecArray>;
  stop(signal?: NodeJS.Signals): Promise<Result>;
}

function launch(args: string | readonly string[], { home, env, cwd, input = "", bin = BIN }: RunOptions): Running {
  const words = [...(home ? ["--home", home] : []), ...(typeof args === "string" ? args.split(" ") : args)];
  // The developer's own settings must not reach the binary.
  const inherited = Object.entries(process.env).filter(([name]) => !/^(SATCHEL|POCKETD)_/.test(name));
  const [file, ...rest] = bin.endsWith(".js") ? [process.execPath, bin] : [bin];
  const child = spawn(file as string, [...rest, ...words], { cwd, env: { ...Object.fromEntries(inherited), ...env } });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  child.stdin.on("error", () => {}).end(input);
  let ended = false;
  const exited = once(child, "close").then(([status]) => {
    ended = true;
    return { status, ...output };
  });
  return {
    child,
    output,
    exited,
    async waitForOutput(pattern) {
      const find = () => pattern.exec(output.stdout) ?? pattern.exec(output.stderr);
      await waitFor(`${pattern}`, () => ended || find());
      const match = find();
      if (!match) throw new Error(`satchel ended without printing ${pattern}:\n${output.stdout}${output.stderr}`);
      return match;
    },
    stop(signal = "SIGTERM") {
      child.kill(signal);
      return exited;
    },
  };
}

/** Starts a long-running command, which is killed when its scope ends. A string is split at spaces. */
export function spawnSatchel(args: string | readonly string[], options: RunOptions = {}): Running {
  const running = launch(args, options);
  (options.scope ?? onTestFinished)(async () => void (await running.stop("SIGKILL")));
  return running;
}

/** Runs a command to its end, whatever its exit code. One that hangs is killed. */
export function run(args: string | readonly string[], options: RunOptions = {}): Promise<Result> {
  const { child, exited } = launch(args, options);
  const timer = setTimeout(() => child.kill("SIGKILL"), 100_000);
  return exited.finally(() => clearTimeout(timer));
}

/** Runs a command that must succeed, and gives its stdout. */
export async function satchel(args: string | readonly string[], options: RunOptions = {}): Promise<string> {
  const { status, stdout, stderr } = await run(args, options);
  if (status !== 0) throw new Error(`satchel ${[args].flat().join(" ")} exited with ${status}:\n${stderr}`);
  return stdout;
}
