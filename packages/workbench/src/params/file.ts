import type { DescMessage, Message } from "@bufbuild/protobuf";
import type { Any } from "@bufbuild/protobuf/wkt";
import { fromJson, mapError, unpack, unpackAny } from "@satchel-chain/core";
import { type Tx, TxSchema } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import { MsgExecSchema } from "@satchel-chain/x-authz/types";
import { MsgSubmitProposalSchema } from "@satchel-chain/x-gov/types/cosmos.gov.v1";
import type { Catalog } from "../chain/catalog.js";
import { readStamp } from "./stamp.js";
import { isTable } from "./values.js";

/** One transaction. */
export interface ParamFile {
  readonly name?: string | undefined;
  /** As it was written: only this shows which fields were left out. */
  readonly json: unknown;
  /** The same, if it has been read already. */
  readonly tx?: Tx | undefined;
}

export interface FileMessage {
  readonly schema: DescMessage;
  readonly message: Message;
  readonly json: unknown;
  /** The grantee of the `MsgExec` around it, or the authority if a proposal carries it. */
  readonly sender: string | undefined;
}

export interface OpenFile {
  readonly name: string;
  readonly messages: readonly FileMessage[];
  readonly stamp: ReadonlyMap<string, string>;
  readonly isProposal: boolean;
}

const member = (json: unknown, key: string): unknown => (isTable(json) ? json[key] : undefined);

export function openFile(catalog: Catalog, { name = "the change", json, tx }: ParamFile): OpenFile {
  let isProposal = false;

  function unwrap(list: readonly Any[], written: unknown, sender: string | undefined): FileMessage[] {
    return list.flatMap((packed, index) => {
      const json = Array.isArray(written) ? written[index] : undefined;
      const exec = unpack(packed, MsgExecSchema);
      if (exec?.msgs.length) return unwrap(exec.msgs, member(json, "msgs"), exec.grantee);
      const proposal = unpack(packed, MsgSubmitProposalSchema);
      if (!proposal?.messages.length) return { ...unpackAny(packed, catalog.registry), json, sender };
      isProposal = true;
      return unwrap(proposal.messages, member(json, "messages"), catalog.authority);
    });
  }

  return mapError(
    () => {
      const { body } = tx ?? fromJson(TxSchema, json, catalog);
      if (!body?.messages.length) throw new Error("body.messages: a transaction needs at least one message");
      const messages = unwrap(body.messages, member(member(json, "body"), "messages"), undefined);
      return { name, messages, stamp: readStamp(body.memo), isProposal };
    },
    (error) => new Error(`${name}: ${error.message}`),
  );
}
