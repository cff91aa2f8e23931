// Evidence of misbehaviour, in CometBFT's JSON.
import { join } from "node:path";
import { BinaryWriter } from "@bufbuild/protobuf/wire";
import { encode, toTimestamp } from "@satchel-chain/core";
import {
  CanonicalVoteSchema,
  HeaderSchema,
  SignedMsgType,
  ValidatorSchema,
} from "@satchel-chain/core/types/tendermint.types";
import { ed25519, toBase64 } from "@satchel-chain/crypto";
import { hashToJson, readKeyFile } from "@satchel-chain/engine";
import { headerHash, validatorsHash } from "@satchel-chain/light-client";
import { fromCometJson } from "../../packages/engine/src/cometbft/from-json.js";
import type { Node } from "./network.js";

const keyOf = ({ home }: Node) => readKeyFile(join(home, "config/priv_validator_key.json"));
const addressOf = (node: Node) => hashToJson(keyOf(node).address);

function vote(voter: Node, type: SignedMsgType, height: number, hash: Uint8Array) {
  const blockId = { hash, partSetHeader: { total: 1, hash } };
  const fields = { type, height: BigInt(height), chainId: "pocket", blockId, timestamp: toTimestamp(1_000_000_000n) };
  const signed = new BinaryWriter().bytes(encode(CanonicalVoteSchema, fields)).finish();
  return {
    ...{ type, height: `${height}`, round: 0, timestamp: "1970-01-01T00:00:01Z" },
    block_id: { hash: hashToJson(hash), parts: { total: 1, hash: hashToJson(hash) } },
    validator_address: addressOf(voter),
    signature: toBase64(ed25519.sign(signed, keyOf(voter).privateKey)),
  };
}

async function factsAt(node: Node, height: number) {
  const [{ validators }, { header }] = await Promise.all([
    node.rpc("validators", { height }),
    node.rpc("header", { height }),
  ]);
  const total = validators.reduce((sum, each) => sum + Number(each.voting_power), 0);
  return { validators, header, common: { TotalVotingPower: `${total}`, Timestamp: header.time } };
}

/** A validator voted for two blocks at one height. */
export async function doubleVote(culprit: Node, height: number) {
  const { validators, common } = await factsAt(culprit, height);
  const validator_index = validators.findIndex(({ address }) => address === addressOf(culprit));
  const [vote_a, vote_b] = [1, 2].map((fill) => ({
    ...vote(culprit, SignedMsgType.PREVOTE, height, new Uint8Array(32).fill(fill)),
    validator_index,
  }));
  const value = { vote_a: vote_a!, vote_b, ValidatorPower: validators[validator_index].voting_power, ...common };
  return { type: "tendermint/DuplicateVoteEvidence", value };
}

/** Validators with over a third of the power signed a block after `height`, in which they are the only ones. */
export async function forgedBlock(culprits: [Node, ...Node[]], height: number) {
  const { validators: all, common } = await factsAt(culprits[0], height);
  const culpritAt = (address: string) => culprits.find((each) => addressOf(each) === address)!;
  const validators = all.filter(({ address }) => culpritAt(address));
  const header = {
    ...(await factsAt(culprits[0], height + 1)).header,
    validators_hash: hashToJson(validatorsHash(validators.map((each) => fromCometJson(ValidatorSchema, each)))),
  };
  const hash = headerHash(fromCometJson(HeaderSchema, header));
  const votes = validators.map(({ address }) => vote(culpritAt(address), SignedMsgType.PRECOMMIT, height + 1, hash));
  const signatures = votes.map(({ validator_address, timestamp, signature }) => ({
    block_id_flag: 2,
    validator_address,
    timestamp,
    signature,
  }));
  const commit = { height: header.height, round: 0, block_id: votes[0].block_id, signatures };
  const ConflictingBlock = {
    signed_header: { header, commit },
    validator_set: { validators, proposer: validators[0] },
  };
  const value = { ConflictingBlock, CommonHeight: `${height}`, ByzantineValidators: validators, ...common };
  return { type: "tendermint/LightClientAttackEvidence", value };
}
