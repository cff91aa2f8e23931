import { createCipheriv, scryptSync } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ed25519, toHex } from "@satchel-chain/crypto";
import { morseAddressOf } from "@satchel-chain/x-migration/rules";
import { beforeAll, expect, test } from "vitest";
import { useNetwork } from "./network.js";

const { home, live, run, file, send, query, fundedKey, balance } = useNetwork([
  "/pocket.migration.MsgImportMorseClaimableAccounts",
]);

const morse = (byte: number) => {
  const seed = new Uint8Array(32).fill(byte);
  const publicKey = ed25519.publicKey(seed);
  return { address: morseAddressOf(publicKey), hex: toHex(seed) + toHex(publicKey) };
};
const [plain, app, node, output, many, fleet] = [morse(1), morse(2), morse(3), morse(4), morse(5), morse(6)];

const salt = "A1".repeat(16);
const secret = scryptSync("secret", Buffer.from(salt, "hex"), 32, { N: 32768, r: 8, p: 1, maxmem: 1 << 26 });
function keyFile({ hex }: { hex: string }) {
  const cipher = createCipheriv("aes-256-gcm", secret, secret.subarray(0, 12));
  const ciphertext = Buffer.concat([cipher.update(hex), cipher.final(), cipher.getAuthTag()]).toString("base64");
  return file({ kdf: "scrypt", salt, ciphertext });
}

const services = [{ service_id: "eth", endpoints: [{ publicly_exposed_url: "https://a.example", rpc_type: "REST" }] }];

beforeAll(async () => {
  const upokt = (amount: number) => ({ denom: "upokt", amount });
  const account = ({ address }: { address: string }, more = {}) => ({
    morse_src_address: address,
    unstaked_balance: upokt(70),
    supplier_stake: upokt(0),
    application_stake: upokt(0),
    ...more,
  });
  const accounts = [
    ...[plain, output, many].map((each) => account(each)),
    account(app, { application_stake: upokt(2_000_000) }),
    account(node, { supplier_stake: upokt(2_000_000), morse_output_address: node.address }),
    account(fleet, { supplier_stake: upokt(2_000_000), morse_output_address: output.address }),
  ];
  const snapshot = file({ morse_account_state: { accounts } });
  await expect(run(`tx migration validate-morse-accounts ${snapshot}`)).rejects.toThrow(/morse_account_state_hash/);
  await run(`tx migration import-morse-accounts ${snapshot} --update-hash-only`);
  await send(`migration import-morse-accounts ${snapshot} --from dao`);
  await send("service add-service eth Ethereum --from dao");
});

test("an account, an application and a supplier are claimed with Morse key files", async () => {
  const owner = await fundedKey("claimer");
  await expect(run(`tx migration claim-account ${keyFile(plain)} --no-passphrase --from claimer`)).rejects.toThrow(
    /passphrase is wrong/,
  );
  await send(`migration claim-account ${keyFile(plain)} -p secret --from claimer`);
  expect(await balance("claimer")).toBe("100000000070");
  await send(`migration claim-application ${keyFile(app)} eth -p secret --from claimer`);
  expect((await query(`application show-application ${owner}`)).application.stake.amount).toBe("2000000");
  await send(
    `migration claim-supplier ${node.address} ${keyFile(node)} -p secret --from claimer`,
    file({ owner_address: owner, services }),
  );
  expect((await query("supplier show-supplier claimer")).supplier.stake.amount).toBe("2000000");
});

test("accounts and nodes are claimed in bulk, into keys that the keyring keeps", async () => {
  const [accountsFile, nodesFile] = [join(home, "accounts.out.json"), join(home, "nodes.out.json")];
  const template = file({ default_rev_share_percent: { [live.dao]: 30 }, services });
  const claimNodes = `migration claim-suppliers --from dao --morse-private-keys-file ${file([fleet.hex])} --stake-template-file ${template} --output-file ${nodesFile} --set-operator-share 1 --name-prefix-pattern node --use-index-names`;
  await expect(send(claimNodes)).rejects.toThrow(`claim ${output.address} first`);

  await send(
    `migration claim-accounts --from dao --output-file ${accountsFile} --input-file`,
    file([output.hex, many.hex, fleet.hex]),
  );
  const record = readFileSync(accountsFile, "utf8");
  const [owner, other] = JSON.parse(record).mappings.map(
    ({ shannon }: { shannon: { address: string } }) => shannon.address,
  );
  expect(record).not.toContain("private_key");
  expect([await balance(other), (await run(`keys show ${other} -a`)).stdout]).toEqual(["70", `${other}\n`]);

  await send(claimNodes);
  const { supplier } = await query("supplier show-supplier node-1");
  const shares = supplier.service_config_history[0].service.rev_share.map(Object.values);
  expect(Object.fromEntries(shares)).toEqual({ [live.dao]: "30", [supplier.operator_address]: "1", [owner]: "69" });
  await expect(send(claimNodes)).rejects.toThrow(/records claims that were sent/);
});
