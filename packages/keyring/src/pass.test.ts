import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { openKeyring } from "./keyring.js";

/** Keeps each item in the clear, where the real program would encrypt it. */
const PASS = `#!/bin/sh
for name; do :; done
file="$PASSWORD_STORE_DIR/$name.gpg"
case $1 in
  insert) /bin/mkdir -p "\${file%/*}" && /bin/cat > "$file" ;;
  show) /bin/cat "$file" ;;
  rm) /bin/rm "$file" ;;
esac`;

function machine({ withPass }: { withPass: boolean }) {
  const dir = mkdtempSync(join(tmpdir(), "satchel-pass-"));
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(dir, { recursive: true });
  });
  if (withPass) writeFileSync(join(dir, "pass"), PASS, { mode: 0o700 });
  vi.stubEnv("PATH", dir).stubEnv("PASSWORD_STORE_DIR", join(dir, "store"));
  // The developer's own desktop must not be found.
  vi.stubEnv("DBUS_SESSION_BUS_ADDRESS", `unix:path=${join(dir, "no-bus")}`);
  return dir;
}

test.for([
  ["pass", "store/keyring-pocket/alice.info.gpg"],
  ["os", "store/alice.info.gpg"],
] as const)("%s keeps a key in the password store", async ([backend, file], { skip }) => {
  skip(process.platform !== "linux");
  const dir = machine({ withPass: true });
  const keyring = openKeyring({ backend });
  const { address } = await keyring.importHex("alice", "1".repeat(64));
  expect(JSON.parse(readFileSync(join(dir, file), "utf8")).Key).toBe("alice.info");
  expect(await keyring.exportHex(address)).toBe("1".repeat(64));
  await expect(keyring.importHex("alice", "2".repeat(64))).rejects.toThrow("exists already");
  await keyring.delete("alice");
  expect(await keyring.list()).toEqual([]);
});

test.runIf(process.platform === "linux")("without pass, os keeps encrypted files in the home", async () => {
  const dir = machine({ withPass: false });
  await openKeyring({ backend: "os", dir, passphrase: "long enough" }).importHex("alice", "1".repeat(64));
  expect(["alice.info", "keyhash"].map((name) => existsSync(join(dir, name)))).toEqual([true, true]);
  await expect(openKeyring({ backend: "pass" }).importHex("bob", "2".repeat(64))).rejects.toThrow("pass cannot be run");
});
