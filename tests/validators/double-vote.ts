import { join } from "node:path";
import { BinaryWriter } from "@bufbuild/protobuf/wire";
import { encode, toTimestamp } from "@satchel-chain/core";
import { CanonicalVoteSchema, SignedMsgType } from "@satchel-chain/core/types/tendermint.types";
import { ed25519, toBase64 } from "@satchel-chain/crypto";
import { hashToJson, readKeyFile } from "@satchel-chain/engine";
import type { Node } from "./network.js";

/** Evidence, in CometBFT's JSON, that a validator of a set of four equals voted for two blocks at one height. */
export async function doubleVote(culprit: Node, height: number) {
  const key = readKeyFile(join(culprit.home, "config/priv_validator_key.json"));
  const address = hashToJson(key.address);
  const { validators } = await culprit.rpc("validators", { height });
  const index = validators.findIndex((each: { address: string }) => each.address === address);
  const power = Number(validators[index].voting_power);

  function vote(fill: number) {
    const hash = new Uint8Array(32).fill(fill);
    const fields = { type: SignedMsgType.PREVOTE, height: BigInt(height), chainId: "pocket" };
    const blockId = { hash, partSetHeader: { total: 1, hash } };
    const signed = encode(CanonicalVoteSchema, { ...fields, blockId, timestamp: toTimestamp(1_000_000_000n) });
    return {
      ...{ type: fields.type, height: `${height}`, round: 0, timestamp: "1970-01-01T00:00:01Z" },
      block_id: { hash: hashToJson(hash), parts: { total: 1, hash: hashToJson(hash) } },
      validator_address: address,
      validator_index: index,
      signature: toBase64(ed25519.sign(new BinaryWriter().bytes(signed).finish(), key.privateKey)),
    };
  }
  const powers = { TotalVotingPower: `${4 * power}`, ValidatorPower: `${power}` };
  const { header } = await culprit.rpc("header", { height });
  const value = { vote_a: vote(1), vote_b: vote(2), ...powers, Timestamp: header.time };
  return { type: "tendermint/DuplicateVoteEvidence", value };
}
