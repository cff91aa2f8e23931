// pocketd's IBC commands, against `localnet --ibc`. The cases run in order on one network.
import { pocketChain } from "@satchel-chain/app";
import { decode, fromJson, silentLogger } from "@satchel-chain/core";
import { fromBase64, toHex, utf8ToBytes } from "@satchel-chain/crypto";
import { devAccount } from "@satchel-chain/devnet";
import { proveValue, SDK_SPECS } from "@satchel-chain/ics23";
import { openKeyring } from "@satchel-chain/keyring";
import { checkSignedHeader, checkValidatorSet, requireQuorum } from "@satchel-chain/light-client";
import { MerkleProofSchema } from "@satchel-chain/x-ibc/types/ibc.core.commitment.v1";
import { HeaderSchema } from "@satchel-chain/x-ibc/types/ibc.lightclients.tendermint.v1";
import { beforeAll, expect, test } from "vitest";
import { type Localnet, startLocalnet } from "../../apps/cli/src/localnet/start.js";
import { GOV, inProcess } from "../cli/in-process.js";
import { suiteScope, tempDir, waitFor } from "../support/index.js";

const scope = suiteScope();
const home = tempDir(scope);
const { run, file } = inProcess(home);
const alice = devAccount("alice", "pokt");
const CAROL = devAccount("stranger", "pokt").address;
let localnet: Localnet;

async function start(): Promise<void> {
  const settings = { home, blockTime: 100, services: [], traffic: false, randomPorts: true, ibc: true };
  localnet = await startLocalnet({ ...settings, chain: pocketChain(), logger: silentLogger });
  localnet.run(() => {});
}

beforeAll(async () => {
  await openKeyring({ backend: "test", dir: home }).importHex("alice", toHex(alice.privateKey));
  await start();
  scope(() => localnet.close());
}, 300_000);

const query = async (line: string, node = localnet.urls.rpc) =>
  (await run(`query ${line} -o json --node ${node}`)).json();
const tx = async (line: string, ...more: string[]) =>
  (await run(`tx ${line}`, ...more, ...`--from alice --node ${localnet.urls.rpc} -o json`.split(" "))).json();
const send = async (line: string) => expect(await tx(`${line} --gas 500000 -y --wait`)).toMatchObject({ code: 0 });
const drafted = async (line: string, ...more: string[]) =>
  (await tx(`${line} --generate-only`, ...more)).body.messages[0];
const arrival = (amount: string) =>
  waitFor(`${amount} on the second chain`, async () => {
    const [coin] = (await query(`bank balances ${CAROL}`, localnet.linked.rpc)).balances ?? [];
    return coin?.amount === amount && coin.denom;
  });

test("a transfer arrives by itself, and the queries follow it", async () => {
  await send(`ibc-transfer transfer transfer channel-0 ${CAROL} 25upokt --memo hello`);
  const far = localnet.linked.rpc;
  const { denom_trace } = await query(`ibc-transfer denom-trace ${await arrival("25")}`, far);
  expect(denom_trace).toEqual({ path: "transfer/channel-0", base_denom: "upokt" });
  const escrow = (await run("query ibc-transfer escrow-address transfer channel-0")).stdout.trim();
  expect((await query(`bank balance ${escrow} upokt`)).balance).toEqual(
    (await query("ibc-transfer total-escrow upokt")).amount,
  );
  expect((await query("ibc channel unreceived-packets transfer channel-0 --sequences 1,2", far)).sequences).toEqual([
    "2",
  ]);
  expect(await query("ibc channel packet-receipt transfer channel-0 1 --prove=false", far)).toMatchObject({
    received: true,
    proof: null,
  });
  expect(await query("ibc client status 07-tendermint-0")).toEqual({ status: "Active" });
  expect(
    (await query("ibc client consensus-state 07-tendermint-0 --latest-height")).consensus_state.root.hash,
  ).toHaveLength(44);
  expect((await query("ibc connection path 07-tendermint-0")).connection_paths).toEqual(["connection-0"]);
});

test("REST takes a denomination with slashes, and the fields of a packet's id", async () => {
  const get = async (path: string) => (await fetch(`${localnet.linked.rest}/ibc/apps/${path}`)).json();
  const { hash } = await get("transfer/v1/denom_hashes/transfer/channel-0/upokt");
  expect(await get(`transfer/v1/denoms/ibc/${hash}/total_escrow`)).toEqual({
    amount: { denom: `ibc/${hash}`, amount: "0" },
  });
  const { message } = await get("fee/v1/channels/channel-0/ports/transfer/sequences/7/total_recv_fees");
  expect(message).toMatch(/channel-0.*7/);
});

test("a proof leads to the header at its height, which the validators have signed", async () => {
  const { proof, proof_height, next_sequence_send } = await query("ibc channel next-sequence-send transfer channel-0");
  await waitFor("the header", () => localnet.net.height >= BigInt(proof_height.revision_height));
  const { signedHeader, validatorSet } = fromJson(
    HeaderSchema,
    await query(`ibc client header --height ${proof_height.revision_height}`),
  );
  const { header, commit } = checkSignedHeader(signedHeader);
  requireQuorum("pocket", commit, checkValidatorSet(validatorSet));
  const path = ["ibc", "nextSequenceSend/ports/transfer/channels/channel-0"].map(utf8ToBytes);
  const claim = {
    specs: SDK_SPECS,
    root: header.appHash,
    path,
    proofs: decode(MerkleProofSchema, fromBase64(proof)).proofs,
  };
  expect(next_sequence_send).toBe("2");
  proveValue(claim, Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 2));
});

test("an interchain account is registered, and sends a message", async () => {
  await send("interchain-accounts controller register connection-0");
  const { address } = await waitFor("the account", () =>
    query(`interchain-accounts controller interchain-account ${alice.address} connection-0`),
  );
  const order = {
    "@type": "/cosmos.distribution.v1beta1.MsgSetWithdrawAddress",
    delegator_address: address,
    withdraw_address: CAROL,
  };
  const packet = (await run("tx interchain-accounts host generate-packet-data", file(order))).json();
  await send(`interchain-accounts controller send-tx connection-0 ${file(packet)}`);
  const { events } = await waitFor("the packet", () =>
    query("interchain-accounts host packet-events channel-1 1", localnet.linked.rpc),
  );
  expect(events.map(({ type }) => type)).toContain("set_withdraw_address");
});

test("arguments become messages", async () => {
  const absolute = "--absolute-timeouts --packet-timeout-height 2-50 --packet-timeout-timestamp 0";
  expect(
    await drafted(`ibc-transfer transfer transfer channel-0 x 5transfer/channel-0/uatom ${absolute}`),
  ).toMatchObject({
    token: { denom: "ibc/27394FB092D2ECCD56123C74F36E4C1F926001CEADA9CA97EA622B25F41E5EB2" },
    timeout_height: { revision_number: "2", revision_height: "50" },
    timeout_timestamp: "0",
  });
  expect(await drafted("ibc-fee pay-packet-fee transfer channel-0 3 --ack-fee 4upokt")).toMatchObject({
    packet_id: { sequence: "3" },
    packet_fee: { refund_address: alice.address, fee: { ack_fee: [{ amount: "4" }] } },
  });
  const proposed = async (line: string, ...more: string[]) =>
    (await drafted(`${line} --title T --summary S`, ...more)).messages;
  expect(await proposed("ibc client recover-client 07-tendermint-0 07-tendermint-1")).toMatchObject([{ signer: GOV }]);
  expect(await proposed("ibc channel upgrade-channels v2")).toMatchObject([
    { channel_id: "channel-0", fields: { version: "v2" } },
  ]);
  const state = file((await query("ibc client state 07-tendermint-0")).client_state);
  expect(await proposed("ibc client schedule-ibc-upgrade v2 900", state)).toMatchObject([
    { upgraded_client_state: { chain_id: "pocket-b" } },
  ]);
  const consensus = file({
    "@type": "/ibc.lightclients.tendermint.v1.ConsensusState",
    ...(await query("ibc client self-consensus-state")),
  });
  expect(await drafted("ibc client create", state, consensus)).toMatchObject({ signer: alice.address });
  expect(await drafted("ibc client upgrade 07-tendermint-0", state, consensus, "01", "02")).toMatchObject({
    proof_upgrade_client: "AQ==",
  });
  await expect(drafted("ibc-transfer transfer transfer channel-0 x 5upokt --packet-timeout-height 50")).rejects.toThrow(
    "such as 1-500",
  );
});

test("the home resumes with its channel", { timeout: 300_000 }, async () => {
  await localnet.close();
  await start();
  expect(localnet.linked.channels).toEqual(["channel-0", "channel-0"]);
  await send(`ibc-transfer transfer transfer channel-0 ${CAROL} 5upokt`);
  await arrival("30");
});

test("a packet's messages may have the addresses of another chain", async () => {
  const address = "cosmos1qypqxpq9qcrsszg2pvxq6rs0zqg3yyc5lzv7xu";
  const order = { "@type": "/cosmos.bank.v1beta1.MsgSend", from_address: address, to_address: address };
  const packet = (await run("tx interchain-accounts host generate-packet-data", file(order))).json();
  expect(Buffer.from(packet.data, "base64").includes(address)).toBe(true);
});
