// What a process and a folder use. Only Linux tells it of a process: elsewhere, and once it has ended, that is NaN.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

type Pid = number | string | undefined;

const TICKS_PER_SECOND = 100;

function factsOf(pid: Pid, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, "utf8");
  } catch {
    return "";
  }
}

/** Resident memory, now or at its peak. */
export const memoryMiB = (pid: Pid, when: "now" | "peak"): number =>
  Number((when === "now" ? /VmRSS:\s+(\d+)/ : /VmHWM:\s+(\d+)/).exec(factsOf(pid, "status"))?.[1]) / 1024;

export function cpuSeconds(pid: Pid): number {
  const [user, system] = factsOf(pid, "stat").split(") ")[1]?.split(" ").slice(11) ?? [];
  return (Number(user) + Number(system)) / TICKS_PER_SECOND;
}

export const childrenOf = (pid: Pid): string[] => factsOf(pid, `task/${pid}/children`).match(/\d+/g) ?? [];

export function diskMiB(dir: string): number {
  // A compaction may delete a file between the listing and the look at its size.
  const sizeOf = (name: string): number => statSync(join(dir, name), { throwIfNoEntry: false })?.size ?? 0;
  return readdirSync(dir, { recursive: true, encoding: "utf8" }).reduce((sum, name) => sum + sizeOf(name), 0) / 2 ** 20;
}
