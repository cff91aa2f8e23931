import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createMultisigThresholdPubkey, encodeSecp256k1Pubkey, pubkeyToAddress } from "@cosmjs/amino";
import { secp256k1 } from "@satchel-chain/crypto";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { openKeyring, type PassphraseRequest } from "./index.js";
import { keyBytes } from "./public-keys.js";

const MNEMONIC = `${"abandon ".repeat(11)}about`;
const ADDRESS = "pokt19rl4cm2hmr8afy4kldpxz3fka4jguq0a";
const hex = (n: number) => String(n).padStart(64, "0");
const refusal = (work: Promise<unknown>) =>
  work.then(
    () => "accepted",
    (error) => error.code,
  );

let dir: string;
beforeEach(() => {
  dir = fs.mkdtempSync(join(tmpdir(), "keyring-"));
});
afterEach(() => fs.rmSync(dir, { recursive: true }));

describe.each(["memory", "test"] as const)("%s", (backend) => {
  test("recovers, finds, signs, renames and deletes", async () => {
    const keyring = openKeyring({ backend, dir });
    const key = await keyring.recover("alice", MNEMONIC);
    expect(key.address.slice(0, -6)).toBe(ADDRESS);
    expect(await keyring.get(key.address)).toEqual(key);
    const message = Uint8Array.of(1, 2);
    expect(secp256k1.verify(await keyring.sign("alice", message), message, keyBytes(key.publicKey))).toBe(true);
    await expect(keyring.get("alcie")).rejects.toThrow('did you mean "alice"?');
    await expect(keyring.get(MNEMONIC)).rejects.not.toThrow("abandon");
    await keyring.rename("alice", "bob");
    expect((await keyring.get(key.address)).name).toBe("bob");
    await keyring.delete("bob");
    expect(await keyring.list()).toEqual([]);
    expect(await keyring.find(key.address)).toBeUndefined();
  });

  test("a new mnemonic gives its key again, on its path only", async () => {
    const keyring = openKeyring({ backend, dir });
    const hdPath = "m/44'/118'/1'/0/3";
    const { key, mnemonic } = await keyring.create("a", { hdPath });
    expect(await refusal(keyring.recover("b", mnemonic, { hdPath }))).toBe("address-taken");
    expect((await keyring.recover("b", mnemonic)).address).not.toBe(key.address);
  });

  test("never overwrites, even in a race", async () => {
    const keyring = openKeyring({ backend, dir });
    const results = await Promise.all([1, 2, 3].map((n) => refusal(keyring.importHex("a", hex(n)))));
    expect(results.toSorted()).toEqual(["accepted", "name-taken", "name-taken"]);
    await keyring.importHex("b", hex(4));
    expect(await refusal(keyring.rename("b", "a"))).toBe("name-taken");
    expect(await keyring.exportHex("a")).toBe(hex(results.indexOf("accepted") + 1));
    expect(await keyring.exportHex("b")).toBe(hex(4));
  });

  test("an address leads to the key that can sign", async () => {
    const keyring = openKeyring({ backend, dir });
    const { address, publicKey } = await keyring.importHex("secret", hex(1));
    await keyring.addOffline("public", publicKey);
    expect((await keyring.get(address)).name).toBe("secret");
    await keyring.delete("secret");
    expect(await refusal(keyring.sign(address, new Uint8Array()))).toBe("no-private-key");
  });
});

test.each([true, false])("a multisig has CosmJS's address (sorted: %s)", async (sort) => {
  const keyring = openKeyring({ backend: "memory" });
  const members = ["1", "2", "3"];
  const keys = await Promise.all(members.map((name) => keyring.importHex(name, hex(Number(name)))));
  const theirs = createMultisigThresholdPubkey(
    keys.map((key) => encodeSecp256k1Pubkey(keyBytes(key.publicKey))),
    2,
    !sort,
  );
  await keyring.addMultisig("m", { threshold: 2, members, sort });
  expect(await keyring.get(pubkeyToAddress(theirs, "pokt"))).toMatchObject({
    type: "multi",
    multisig: { threshold: 2 },
  });
  expect(await refusal(keyring.addMultisig("n", { threshold: 4, members }))).toBe("invalid-key");
  expect(await refusal(keyring.addMultisig("n", { threshold: 1, members: ["1", "1"] }))).toBe("invalid-key");
});

test.each([
  ["", hex(1), "invalid-name"],
  ["a\u001b[2J", hex(1), "invalid-name"],
  ["a.info", hex(1), "invalid-name"],
  ["a".repeat(81), hex(1), "invalid-name"],
  ["a", hex(0), "invalid-key"],
  ["a", "xyz", "invalid-key"],
])("refuses bad input %#", async (name, secret, code) => {
  expect(await refusal(openKeyring({ backend: "test", dir }).importHex(name, secret))).toBe(code);
  expect(fs.readdirSync(dir)).toEqual([]);
});

test("files are private and stay in their folder", async () => {
  const keyring = openKeyring({ backend: "test", dir });
  await keyring.importHex("../a%2F", hex(1));
  const files = fs.readdirSync(join(dir, "keyring-test")).sort();
  expect(fs.readdirSync(dir)).toEqual(["keyring-test"]);
  expect(files).toEqual(["..%2Fa%252F.info", "751e76e8199196d454941c45d1b3a323f1433bd6.address"]);
  for (const file of files) expect(fs.statSync(join(dir, "keyring-test", file)).mode & 0o777).toBe(0o600);
  expect((await keyring.list())[0]?.name).toBe("../a%2F");
});

test("a newer or damaged file is named, and spoils no other", async () => {
  const keyring = openKeyring({ backend: "test", dir });
  await keyring.importHex("good", hex(1));
  fs.writeFileSync(join(dir, "keyring-test/new.info"), `${Buffer.from('{"satchel":2}').toString("base64url")}.a.b.c.d`);
  fs.writeFileSync(join(dir, "keyring-test/bad.info"), "junk");
  const faults: string[] = [];
  expect(await keyring.list({ onUnreadable: (name, { code }) => faults.push(`${name} ${code}`) })).toHaveLength(1);
  expect(faults).toEqual(["bad damaged", "new newer-format"]);
  expect(await refusal(keyring.list())).toBe("damaged");
});

test("the file back end has one passphrase", async () => {
  const asked: PassphraseRequest[] = [];
  const answering = (...answers: string[]) =>
    openKeyring({ backend: "file", dir, passphrase: (request) => (asked.push(request) && answers.shift()) || "" });
  expect(await answering().list()).toEqual([]);
  await answering("right one").importHex("a", hex(1));
  expect(await answering("wrong one", "right one").exportHex("a")).toBe(hex(1));
  expect(asked.map(({ creating, attempt }) => [creating, attempt])).toEqual([
    [true, 1],
    [false, 1],
    [false, 2],
  ]);

  const wrong = openKeyring({ backend: "file", dir, passphrase: "wrong one" });
  expect(await refusal(wrong.delete("a"))).toBe("wrong-passphrase");
  fs.rmSync(join(dir, "keyring-file/keyhash"));
  expect(await refusal(wrong.importHex("b", hex(2)))).toBe("wrong-passphrase");
  expect(await answering("right one").exportHex("a")).toBe(hex(1));
  const fresh = openKeyring({ backend: "file", dir: join(dir, "other"), passphrase: "short" });
  expect(await refusal(fresh.importHex("a", hex(1)))).toBe("invalid-passphrase");
});
