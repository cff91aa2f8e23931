// What the commands of IBC's modules share.
import type { DescMessage, DescMethod, JsonObject, MessageInitShape, MessageShape } from "@bufbuild/protobuf";
import { decode, encode, toJson } from "@satchel-chain/core";
import { fromBase64, toHex, utf8ToBytes } from "@satchel-chain/crypto";
import { CommitmentProofSchema } from "@satchel-chain/ics23";
import { type Command, Option, parsing } from "@satchel-chain/node-kit/program";
import { COMMITMENT_PREFIX, heightOf, parseHeight, revisionOf } from "@satchel-chain/x-ibc/rules";
import type { Height } from "@satchel-chain/x-ibc/types/ibc.core.client.v1";
import { MerkleProofSchema } from "@satchel-chain/x-ibc/types/ibc.core.commitment.v1";
import type { Connection } from "../../common/connection.js";
import type { Querying } from "../../query/querying.js";

type Method<Input extends DescMessage, Output extends DescMessage> = DescMethod & { input: Input; output: Output };

export const TEN_MINUTES = 600_000_000_000n;

export const heightArgument: (text: string) => Height = parsing((text) => {
  const height = parseHeight(text.trim());
  if (!height) throw new Error("Expected a revision and a height, such as 1-500.");
  return height;
});

export async function ask<Input extends DescMessage, Output extends DescMessage>(
  { client }: Connection,
  method: Method<Input, Output>,
  request: MessageInitShape<Input>,
  height?: bigint,
): Promise<MessageShape<Output>> {
  const path = `/${method.parent.typeName}/${method.name}`;
  const { value } = await client().transport.query(path, encode<Input>(method.input, request), { height });
  return decode<Output>(method.output, value);
}

export async function show<Input extends DescMessage, Output extends DescMessage>(
  querying: Querying,
  method: Method<Input, Output>,
  request: MessageInitShape<Input>,
): Promise<void> {
  const reply = await ask<Input, Output>(querying, method, request, querying.flags().height);
  await querying.print(toJson<Output>(method.output, reply, querying.chain));
}

export const withProofFlag = (command: Command): Command =>
  command.addOption(new Option("--prove [true|false]", "add a proof").choices(["true", "false"]).default("true"));

/** As in pocketd, `--height` is then that of the header which the proof leads to, one after the state that is read. */
export async function showProved<Input extends DescMessage, Output extends DescMessage>(
  command: Command,
  querying: Querying,
  [method, request]: readonly [Method<Input, Output>, MessageInitShape<Input>],
  path: string,
): Promise<void> {
  if (command.opts().prove === "false") return show<Input, Output>(querying, method, request);
  const { height: header } = querying.flags();
  if (header === 1n || header === 2n) throw new Error("a proof needs a --height of 3 or more");
  const params = { path: `/store/${COMMITMENT_PREFIX}/key`, data: toHex(utf8ToBytes(path)), prove: true };
  const { response } = (await querying
    .comet()
    .call("abci_query", { ...params, height: `${header ? header - 1n : 0}` })) as {
    response: { log: string; height: string; proofOps?: { ops: { data: string }[] } | null };
  };
  if (!response.proofOps) throw new Error(`the node gives no proof: ${response.log}`);
  const height = BigInt(response.height);
  const proofs = response.proofOps.ops.map(({ data }) => decode(CommitmentProofSchema, fromBase64(data)));
  const { chainId } = await querying.client().transport.status();
  const reply = {
    ...(await ask<Input, Output>(querying, method, request, height)),
    proof: encode(MerkleProofSchema, { proofs }),
    proofHeight: heightOf(revisionOf(chainId), height + 1n),
  };
  await querying.print(toJson<Output>(method.output, reply, querying.chain) as JsonObject);
}
