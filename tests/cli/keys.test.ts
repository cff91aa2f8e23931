import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { DAO_MNEMONIC, run, satchel, tempDir } from "../support/index.js";
import { inProcess } from "./in-process.js";

const DAO = "pokt1r5v5srda7xfth3hn2s26txvrcrntldjuxdc0t8";

test("a key moves from a file keyring to another, with passphrases on stdin", async () => {
  const home = tempDir();
  const locked = (line: string, input: string) => run(`keys ${line} --keyring-backend=file`, { home, input });
  expect(
    (await locked("add dao --recover", `${DAO_MNEMONIC}\r\nkeyring-secret\r\nkeyring-secret\r\n`)).stdout,
  ).toContain(DAO);
  expect(await locked("show dao -a", "wrong\nwrong\nwrong\n")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/wrong passphrase/),
  });
  writeFileSync(join(home, "dao.key"), (await locked("export dao", "export-secret\nkeyring-secret\n")).stdout);
  await satchel("keys import copy dao.key", { home, cwd: home, input: "export-secret\n" });
  expect(await satchel("keys show copy -a", { home })).toBe(`${DAO}\n`);
});

test("keys are made, recovered, renamed and deleted, and never overwritten", async () => {
  const { run, file } = inProcess(tempDir());
  const made = (await run("keys add alice -o json")).json();
  const recover = async (more: string) =>
    (await run(`keys add x --dry-run -o json ${more} --source`, file(`${made.mnemonic}\n`))).json().address;
  expect(await recover("--index 0")).toBe(made.address);
  expect(await recover("--index 1")).not.toBe(made.address);
  await expect(run("keys add alice")).rejects.toThrow(/already/);

  await run("keys rename alice bob");
  await expect(run("keys delete bob nobody -y")).rejects.toThrow(/nobody/);
  expect((await run("keys show bob -a --bech val")).stdout).toMatch(/^poktvaloper1/);
  await run("keys delete bob -y");
  await run("keys add watched --pubkey", made.pubkey);
  expect((await run("keys list -o json")).json()).toEqual([
    { name: "watched", type: "offline", address: made.address, pubkey: made.pubkey },
  ]);
});

test.each([
  [["q", "supplier", "show"], "show-supplier\n"],
  [["tx", "bank", "send", "--gas-"], "--gas-prices\n--gas-adjustment\n"],
  [["keys", "list", "--output", "j"], "json\n"],
])("the shell completes %j", async (words, expected) => {
  expect(await satchel(["completion", "words", "--", ...words], { home: tempDir() })).toBe(expected);
});
