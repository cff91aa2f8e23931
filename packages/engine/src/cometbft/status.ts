import { TimestampSchema } from "@bufbuild/protobuf/wkt";
import { PublicKeySchema } from "@satchel-chain/core/types/tendermint.crypto";
import { DefaultNodeInfoSchema } from "@satchel-chain/core/types/tendermint.p2p";
import { BlockMetaSchema } from "@satchel-chain/core/types/tendermint.types";
import { fromHex } from "@satchel-chain/crypto";
import type { ChainPosition, NetInfo, Status } from "../engine.js";
import { fromCometJson, int64Of, listOf } from "./from-json.js";
import type { Call, Json } from "./rpc.js";

const NOTHING = new Uint8Array();

function positionOf(sync: Json, end: "latest" | "earliest"): ChainPosition {
  const height = int64Of(sync[`${end}_block_height`]);
  return {
    height,
    hash: fromHex(sync[`${end}_block_hash`] as string),
    appHash: fromHex(sync[`${end}_app_hash`] as string),
    time: height > 0n ? fromCometJson(TimestampSchema, sync[`${end}_block_time`]) : undefined,
  };
}

async function positionAt(call: Call, height: bigint, earliest: bigint): Promise<ChainPosition> {
  if (height < earliest) return { height: 0n, hash: NOTHING, appHash: NOTHING, time: undefined };
  const json = await call("blockchain", { minHeight: height, maxHeight: height });
  const { blockId, header } = fromCometJson(BlockMetaSchema, listOf(json.block_metas)[0]);
  return { height, hash: blockId?.hash ?? NOTHING, appHash: header?.appHash ?? NOTHING, time: header?.time };
}

/** CometBFT reports a block that is still running. This does not, so that its height can always be queried. */
export async function statusOf(call: Call, committed: () => bigint, rpcAddress: string): Promise<Status> {
  const json = (await call("status")) as Record<"node_info" | "sync_info" | "validator_info", Json>;
  const { sync_info: sync, validator_info: validator } = json;
  const nodeInfo = fromCometJson(DefaultNodeInfoSchema, json.node_info);
  if (nodeInfo.other) nodeInfo.other.rpcAddress = rpcAddress;
  const [stored, earliest] = [positionOf(sync, "latest"), positionOf(sync, "earliest")];
  return {
    nodeInfo,
    latest: stored.height > committed() ? await positionAt(call, committed(), earliest.height) : stored,
    earliest,
    catchingUp: sync.catching_up === true,
    validator: {
      address: fromHex(validator.address as string),
      pubKey: fromCometJson(PublicKeySchema, validator.pub_key),
      votingPower: int64Of(validator.voting_power),
    },
  };
}

export async function netInfoOf(call: Call): Promise<NetInfo> {
  const { listening, listeners, peers } = await call("net_info");
  return {
    listening: listening === true,
    listeners: listOf<string>(listeners),
    peers: listOf(peers).map((peer) => ({
      nodeInfo: fromCometJson(DefaultNodeInfoSchema, peer.node_info),
      isOutbound: peer.is_outbound === true,
      remoteIp: peer.remote_ip as string,
    })),
  };
}
