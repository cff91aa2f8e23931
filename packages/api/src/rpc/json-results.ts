// What the application and the node answer, in CometBFT's JSON.
import type * as abci from "@satchel-chain/core/types/tendermint.abci";
import type { DefaultNodeInfo } from "@satchel-chain/core/types/tendermint.p2p";
import type { ConsensusParams, TxProof } from "@satchel-chain/core/types/tendermint.types";
import { toBase64 } from "@satchel-chain/crypto";
import {
  type ChainPosition,
  consensusParamsToJson,
  type EventData,
  hashToJson,
  type IndexedTx,
  publicKeyToJson,
  type Status,
  timeToJson,
} from "@satchel-chain/engine";
import { blockToJson, bytesToJson, headerToJson, validatorToJson } from "./json-blocks.js";

/** Go writes an empty list as null. */
const listToJson = <Item>(items: readonly Item[], toJson: (item: Item) => unknown): unknown[] | null =>
  items.length > 0 ? items.map(toJson) : null;

function eventToJson({ type, attributes }: abci.Event): object {
  return { type, attributes: attributes.map(({ key, value, index }) => ({ key, value, index })) };
}

export function txResultToJson(result: Omit<abci.ExecTxResult, "$typeName">): object {
  const { code, data, log, info, gasWanted, gasUsed, events, codespace } = result;
  return {
    code,
    data: bytesToJson(data),
    log,
    info,
    gas_wanted: gasWanted,
    gas_used: gasUsed,
    events: events.map(eventToJson),
    codespace,
  };
}

function validatorUpdateToJson({ pubKey, power }: abci.ValidatorUpdate): object {
  const sum = pubKey?.sum;
  const type = `tendermint.crypto.PublicKey_${sum?.case === "secp256k1" ? "Secp256K1" : "Ed25519"}`;
  const Sum = sum?.case ? { type, value: { [sum.case]: toBase64(sum.value) } } : null;
  return { pub_key: { Sum }, power: power || undefined };
}

/** An update has only the sections that it gives, and in them only the fields that are not 0. */
function paramUpdatesToJson(updates: ConsensusParams | undefined): object | null {
  if (!updates) return null;
  const sections = Object.entries(consensusParamsToJson(updates))
    .filter(([name]) => updates[name as keyof ConsensusParams])
    .map(([name, fields]) => [name, Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== "0"))]);
  return Object.fromEntries(sections);
}

/** The first two lists have one pair of names in `block_results` and another in events. */
export function finalizeToJson(results: abci.ResponseFinalizeBlock, txsKey: string, eventsKey: string): object {
  return {
    [txsKey]: listToJson(results.txResults, txResultToJson),
    [eventsKey]: listToJson(results.events, eventToJson),
    validator_updates: listToJson(results.validatorUpdates, validatorUpdateToJson),
    consensus_param_updates: paramUpdatesToJson(results.consensusParamUpdates),
    app_hash: bytesToJson(results.appHash),
  };
}

function txProofToJson({ rootHash, data, proof }: TxProof): object {
  return {
    root_hash: hashToJson(rootHash),
    data: toBase64(data),
    proof: proof && {
      total: proof.total,
      index: proof.index,
      leaf_hash: toBase64(proof.leafHash),
      aunts: proof.aunts.map((aunt) => toBase64(aunt)),
    },
  };
}

export function txToJson({ hash, height, index, result, tx, proof }: IndexedTx): object {
  return {
    hash: hashToJson(hash),
    height,
    index,
    tx_result: txResultToJson(result),
    tx: toBase64(tx),
    proof: proof && txProofToJson(proof),
  };
}

export function queryToJson(response: abci.ResponseQuery): object {
  const { code, log, info, index, key, value, proofOps, height, codespace } = response;
  const ops = proofOps?.ops.map((op) => ({ type: op.type, key: bytesToJson(op.key), data: bytesToJson(op.data) }));
  return {
    code,
    log,
    info,
    index,
    key: bytesToJson(key),
    value: bytesToJson(value),
    proofOps: ops ? { ops } : null,
    height,
    codespace,
  };
}

export function infoToJson(info: abci.ResponseInfo): object {
  return {
    data: info.data || undefined,
    version: info.version || undefined,
    app_version: info.appVersion || undefined,
    last_block_height: info.lastBlockHeight || undefined,
    last_block_app_hash: bytesToJson(info.lastBlockAppHash) ?? undefined,
  };
}

export function nodeInfoToJson(node: DefaultNodeInfo): object {
  const { p2p = 0n, block = 0n, app = 0n } = node.protocolVersion ?? {};
  return {
    protocol_version: { p2p: `${p2p}`, block: `${block}`, app: `${app}` },
    id: node.defaultNodeId,
    listen_addr: node.listenAddr,
    network: node.network,
    version: node.version,
    channels: hashToJson(node.channels),
    moniker: node.moniker,
    other: { tx_index: node.other?.txIndex ?? "", rpc_address: node.other?.rpcAddress ?? "" },
  };
}

function positionToJson(end: string, { hash, appHash, height, time }: ChainPosition): object {
  return {
    [`${end}_block_hash`]: hashToJson(hash),
    [`${end}_app_hash`]: hashToJson(appHash),
    [`${end}_block_height`]: `${height}`,
    [`${end}_block_time`]: time ? timeToJson(time) : "1970-01-01T00:00:00Z",
  };
}

export function statusToJson({ nodeInfo, latest, earliest, catchingUp, validator }: Status): object {
  return {
    node_info: nodeInfoToJson(nodeInfo),
    sync_info: {
      ...positionToJson("latest", latest),
      ...positionToJson("earliest", earliest),
      catching_up: catchingUp,
    },
    validator_info: {
      address: hashToJson(validator.address),
      pub_key: publicKeyToJson(validator.pubKey),
      voting_power: `${validator.votingPower}`,
    },
  };
}

function eventValue(data: EventData): object {
  switch (data.type) {
    case "NewBlock":
      return { ...blockToJson(data), result_finalize_block: finalizeToJson(data.results, "tx_results", "events") };
    case "NewBlockHeader":
      return { header: headerToJson(data.header) };
    case "NewBlockEvents":
      return { height: data.height, events: listToJson(data.events, eventToJson), num_txs: `${data.numTxs}` };
    case "Tx": {
      const { height, index, tx, result } = data;
      return { TxResult: { height, index, tx: toBase64(tx), result: txResultToJson(result) } };
    }
    case "ValidatorSetUpdates":
      return { validator_updates: data.validators.map(validatorToJson) };
  }
}

export function eventDataToJson(data: EventData): object {
  return { type: `tendermint/event/${data.type}`, value: eventValue(data) };
}
