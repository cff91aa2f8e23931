// A node whose blocks are made up as they are asked for, with the events that a busy chain's have. Running a real chain
// for a week of sessions would take far longer than indexing it.
import type { Event, RpcTransport, TxResult } from "@satchel-chain/client";
import { addressesFor, decode, encode, make, moduleAddress } from "@satchel-chain/core";
import { TxBodySchema, TxRawSchema } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import { sha256, toBase64, toHex, utf8ToBytes } from "@satchel-chain/crypto";
import { QueryGetSupplierRequestSchema, QueryGetSupplierResponseSchema } from "@satchel-chain/x-supplier/types";

export const BLOCKS_PER_SESSION = 20;
export const PAID_PER_CLAIM = 790_000n;

const FEE_PER_TX = 200;
const SERVICES = 60;
const SUPPLIERS_PER_OWNER = 20;
const BLOCK_MS = 60_000;
const GENESIS = Date.UTC(2030, 0, 1);

const addresses = addressesFor("pokt");
const hashOf = (name: string): Uint8Array => sha256(utf8ToBytes(name));
const times = <T>(count: number, each: (index: number) => T): T[] => Array.from({ length: count }, (_, at) => each(at));
const accounts = (kind: string, count: number): string[] =>
  times(count, (index) => addresses.account.fromBytes(hashOf(`${kind} ${index}`).slice(0, 20)));

/** Events share them, since the node's memory counts as the indexer's. */
const attributes = new Map<string, Event["attributes"][number]>();

function event(type: string, fields: object, show: (value: string) => string = String): Event {
  const shared = (key: string, value: string) => {
    const attribute = attributes.get(key + value) ?? { key, value };
    attributes.set(key + value, attribute);
    return attribute;
  };
  return { type, attributes: Object.entries(fields).map(([key, value]) => shared(key, show(value))) };
}

const typed = (type: string, fields: object): Event => event(`pocket.${type}`, fields, JSON.stringify);
const reasonFor = (role: string): string => `TLM_RELAY_BURN_EQUALS_MINT_${role}_REWARD_DISTRIBUTION`;

/** A transaction in base64, which lacks the last twelve characters of its signature. */
function txStart(name: string): string {
  for (let size = 300; ; size++) {
    const messages = [{ typeUrl: `/pocket.proof.Msg${name}`, value: new Uint8Array(size) }];
    const bodyBytes = encode(TxBodySchema, make(TxBodySchema, { messages }));
    const bytes = encode(TxRawSchema, make(TxRawSchema, { bodyBytes, signatures: [new Uint8Array(64)] }));
    if (bytes.length % 3 === 0) return toBase64(bytes).slice(0, -12);
  }
}

const TX_STARTS = { claim: txStart("CreateClaim"), proof: txStart("SubmitProof") };
const SUCCESS = { code: 0, codespace: "", log: "", data: new Uint8Array(), gasWanted: 0n, gasUsed: 0n };

/**
 * At 3,000 claims a session it has 4,200 suppliers, each with 3 of 60 services. A third of the claims are proved. The
 * sessions take these seats in turn, and each seat's events are made once, so that a block costs little.
 */
export function madeUpNode(sessions: number, claimsPerSession: number) {
  const suppliers = accounts("supplier", Math.ceil(claimsPerSession * 1.4));
  const owners = accounts("owner", Math.ceil(suppliers.length / SUPPLIERS_PER_OWNER));
  const [applications, serviceOwners] = [accounts("application", SERVICES), accounts("service", SERVICES)];
  const [dao = "", ...stakers] = accounts("staker", 200);
  const [collector, proofModule] = ["fee_collector", "proof"].map((name) => moduleAddress(addresses, name));
  const ownerOf = new Map(suppliers.map((supplier, at) => [supplier, owners[Math.floor(at / SUPPLIERS_PER_OWNER)]]));
  const latest = sessions * BLOCKS_PER_SESSION;
  const timeOf = (height: number): number => GENESIS + (height - 1) * BLOCK_MS;

  const batches = new Map<string | undefined, Event>();
  function batchFor(recipient: string | undefined, role: string): Event {
    const fields = { recipient, op_reason: reasonFor(role), op_type: "mod_to_acct", total_amount: "9000upokt" };
    const batch = batches.get(recipient) ?? typed("tokenomics.EventSettlementBatch", fields);
    batches.set(recipient, batch);
    return batch;
  }
  const toStakers = stakers.map((staker) => batchFor(staker, "DELEGATOR"));

  function seatOf(sender: string, service: number) {
    const owner = ownerOf.get(sender) ?? "";
    const fields = {
      service_id: `service-${service}`,
      application_address: applications[service],
      supplier_operator_address: sender,
      ...{ num_relays: "1000", num_estimated_relays: "8000", claimed_upokt: "1000000upokt" },
      ...{ num_claimed_compute_units: "1000", num_estimated_compute_units: "8000", claim_proof_status_int: 0 },
    };
    const rewards = [
      [sender, "SUPPLIER_SHAREHOLDER", 90_000n],
      [owner, "SUPPLIER_SHAREHOLDER", PAID_PER_CLAIM - 90_000n],
      [serviceOwners[service] ?? "", "SOURCE_OWNER", 25_000n],
      [dao, "DAO", 45_000n],
    ] as const;
    const created = typed("proof.EventClaimCreated", fields);
    const settled = typed("tokenomics.EventClaimSettled", {
      ...{ supplier_owner_address: owner, settled_upokt: "1000000upokt", minted_upokt: "1000000upokt" },
      ...{ mint_ratio: "1", overservicing_loss_upokt: "0upokt", deflation_loss_upokt: "0upokt" },
      session_id: "0".repeat(64),
      reward_distribution: Object.fromEntries(rewards.map(([recipient, , amount]) => [recipient, `${amount}upokt`])),
      reward_distribution_detailed: rewards.map(([recipient_address, role, amount]) => ({
        ...{ recipient_address, op_reason: reasonFor(role), amount: `${amount}upokt` },
      })),
    });
    const ante = [
      event("transfer", { recipient: collector, sender, amount: `${FEE_PER_TX}upokt` }),
      event("tx", { fee: `${FEE_PER_TX}upokt`, fee_payer: sender }),
      event("tx", { acc_seq: `${sender}/1` }),
      event("message", { sender }),
    ];
    const proving = [
      event("transfer", { recipient: proofModule, sender, amount: "1upokt" }),
      { ...created, type: "pocket.proof.EventProofSubmitted" },
    ];
    return {
      claim: { ...SUCCESS, events: [...ante, created] },
      proof: { ...SUCCESS, events: [...ante, ...proving] },
      settled: { ...settled, attributes: [...created.attributes, ...settled.attributes] },
      batches: rewards.map(([recipient, role]) => batchFor(recipient, role)),
    };
  }

  const seats = [0, 20, 40].flatMap((shift) => suppliers.map((each, at) => seatOf(each, (at + shift) % SERVICES)));
  attributes.clear();

  function seatsAt(height: number): typeof seats {
    const start = (Math.ceil(height / BLOCKS_PER_SESSION) * claimsPerSession) % seats.length;
    const taken = seats.slice(start, start + claimsPerSession);
    return taken.concat(seats.slice(0, claimsPerSession - taken.length));
  }

  /** Claims come in a session's first ten blocks, and proofs in the rest, each in a transaction of its own. */
  function txsOf(height: number): { start: string; results: TxResult[] } {
    const place = (height - 1) % BLOCKS_PER_SESSION;
    const kind = place < 10 ? "claim" : "proof";
    const due = seatsAt(height).filter((_, at) => (kind === "claim" ? at % 10 === place : at % 30 === place - 10));
    return { start: TX_STARTS[kind], results: due.map((seat) => seat[kind]) };
  }

  function settlementOf(height: number): Event[] {
    const end = { key: "session_end_block_height", value: `"${height}"` };
    const taken = seatsAt(height);
    return [
      ...taken.map(({ settled }) => ({ type: settled.type, attributes: [...settled.attributes, end] })),
      ...new Set(taken.flatMap((seat) => seat.batches)),
      ...toStakers,
    ];
  }

  function blockOf(height: number): object {
    const { start, results } = txsOf(height);
    const txs = results.map((_, at) => `${start}${`${height}`.padStart(7, "0")}${`${at}`.padStart(5, "0")}`);
    const header = { time: new Date(timeOf(height)).toISOString() };
    return { block_id: { hash: toHex(hashOf(`${height}`)) }, block: { header, data: { txs } } };
  }

  const status = { node_info: { network: "bench" }, sync_info: { latest_block_height: `${latest}` } };
  const node: Pick<RpcTransport, "call" | "block" | "blockResults" | "query"> = {
    async call(method, params) {
      if (method === "block") return blockOf(Number((params as { height: string }).height));
      return method === "status" ? status : { response: { last_block_height: `${latest}` } };
    },
    block: async (height) => ({ height, hash: hashOf(`${height}`), time: BigInt(timeOf(Number(height))) * 1_000_000n }),
    blockResults: async (height) => ({
      height,
      txResults: txsOf(Number(height)).results,
      events: Number(height) % BLOCKS_PER_SESSION === 0 ? settlementOf(Number(height)) : [],
    }),
    async query(_path, data) {
      const ownerAddress = ownerOf.get(decode(QueryGetSupplierRequestSchema, data).operatorAddress) ?? "";
      const answer = make(QueryGetSupplierResponseSchema, { supplier: { ownerAddress } });
      return { value: encode(QueryGetSupplierResponseSchema, answer), height: 0n };
    },
  };
  const sample = {
    supplier: suppliers[0],
    owner: owners[0],
    application: applications[0],
    service: "service-0",
    dao,
    collector,
  };
  return { node: node as RpcTransport, sample };
}
