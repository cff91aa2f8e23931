import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { run, satchel, spawnSatchel, tempDir } from "../support/index.js";

const { POCKETD } = process.env;
const hasDesktop = process.platform === "linux" && spawnSync("gnome-keyring-daemon", ["--version"]).status === 0;
const HEX = "1".repeat(64);

/** A session bus of its own, on which GNOME Keyring starts when it is first called. It has no screen to ask on. */
async function desktop({ withCollection }: { withCollection: boolean }) {
  const home = tempDir();
  const keyrings = join(home, "keyrings");
  mkdirSync(keyrings);
  // A collection without a password, as GNOME Keyring writes one.
  if (withCollection) writeFileSync(join(keyrings, "pocket.keyring"), "[keyring]\ndisplay-name=pocket\n");
  const address = `unix:path=${join(home, "bus")}`;
  const env = {
    ...{ HOME: home, XDG_DATA_HOME: home, XDG_RUNTIME_DIR: home, DBUS_SESSION_BUS_ADDRESS: address },
    ...{ DISPLAY: "", WAYLAND_DISPLAY: "", GNOME_KEYRING_CONTROL: "" },
  };
  await spawnSatchel(`--session --nofork --print-address --address=${address}`, {
    bin: "dbus-daemon",
    env,
  }).waitForOutput(/guid=/);
  const keys = async (line: string, bin?: string) =>
    (await satchel(`keys ${line} --keyring-backend os`, { home, env, bin })).trim();
  return { home, env, keys, stored: () => readFileSync(join(keyrings, "pocket.keyring"), "utf8") };
}

// CI has no desktop, so this runs only where gnome-keyring is installed.
describe.runIf(hasDesktop)("the os keyring on a desktop", () => {
  test("keys are kept in the Secret Service, and never overwritten", async () => {
    const { keys, stored } = await desktop({ withCollection: true });
    await keys(`import-hex alice ${HEX}`);
    await expect(keys(`import-hex alice ${"2".repeat(64)}`)).rejects.toThrow("exists already");
    await keys("rename alice bob --yes");
    expect(await keys("export bob --unsafe --unarmored-hex --yes")).toBe(HEX);
    expect(stored().match(/\w+\.info$/gm)).toEqual(["bob.info", "bob.info"]);
  });

  test("a prompt that nobody answers is an error, and the key goes nowhere else", async () => {
    const { home, env, keys } = await desktop({ withCollection: false });
    const { status, stderr } = await run(`keys import-hex alice ${HEX} --keyring-backend os`, { home, env });
    expect([status, stderr]).toEqual([1, expect.stringContaining("asked for its password")]);
    expect(JSON.parse(await keys("list --output json"))).toEqual([]);
  });

  test.runIf(POCKETD)("pocketd and Satchel use each other's keys", async () => {
    const { keys } = await desktop({ withCollection: true });
    await keys(`import-hex ours ${HEX}`);
    await keys("add theirs", POCKETD);
    expect(JSON.parse(await keys("list --output json"))).toEqual(JSON.parse(await keys("list --output json", POCKETD)));
    for (const name of ["ours", "theirs"]) {
      const line = `export ${name} --unsafe --unarmored-hex --yes`;
      expect(await keys(line)).toBe(await keys(line, POCKETD));
    }
  });
});
