import type { DescMessage, MessageShape } from "@bufbuild/protobuf";
import { isNotFound, readReceipt } from "@satchel-chain/client";
import { toJson } from "@satchel-chain/core";
import { ApplicationSchema, Query as Applications } from "@satchel-chain/x-application/types";
import { Query as Bank } from "@satchel-chain/x-bank/types";
import { GatewaySchema, Query as Gateways } from "@satchel-chain/x-gateway/types";
import { Query as Services } from "@satchel-chain/x-service/types";
import { ServiceSchema, SupplierSchema } from "@satchel-chain/x-shared/types";
import { Query as Suppliers } from "@satchel-chain/x-supplier/types";
import { indexedTxs, isUnindexed, newestOf } from "../indexed/history.js";
import type { Indexer } from "../indexed/indexer.js";
import { Refusal } from "../refusal.js";
import type { Json, Profile, TxRow } from "../views.js";
import type { Chain } from "./chain.js";
import { clipJson, txRow } from "./decode.js";
import { clip, PAGE_SIZE } from "./lists.js";

const MAX_CARD_TEXT = 20_000;

function unlessMissing(error: unknown): undefined {
  if (isNotFound(error)) return undefined;
  throw error;
}

function recordOf<Desc extends DescMessage>(schema: Desc, actor: MessageShape<Desc> | undefined): Profile["records"] {
  if (!actor) return [];
  const { metadata: _, ...fields } = toJson(schema, actor) as Record<string, Json>;
  const bytes = (actor as { metadata?: { card: Uint8Array } }).metadata?.card;
  const card = bytes?.length ? clip(new TextDecoder().decode(bytes), MAX_CARD_TEXT) : undefined;
  return [{ title: schema.name, fields: clipJson(fields), card }];
}

export async function readAccount({ client }: Chain, address: string): Promise<Profile> {
  const [{ balances }, supplier, application, gateway] = await Promise.all([
    client.query(Bank).allBalances({ address }),
    client.query(Suppliers).supplier({ operatorAddress: address }).catch(unlessMissing),
    client.query(Applications).application({ address }).catch(unlessMissing),
    client.query(Gateways).gateway({ address }).catch(unlessMissing),
  ]);
  return {
    balances: balances.map(({ amount, denom }) => `${amount}${denom}`),
    records: [
      ...recordOf(SupplierSchema, supplier?.supplier),
      ...recordOf(ApplicationSchema, application?.application),
      ...recordOf(GatewaySchema, gateway?.gateway),
    ],
  };
}

export async function readService({ client }: Chain, id: string): Promise<Profile> {
  const answer = await client.query(Services).service({ id }).catch(unlessMissing);
  if (!answer) throw new Refusal(404, `there is no service ${JSON.stringify(id)}`);
  return { balances: [], records: recordOf(ServiceSchema, answer.service) };
}

/**
 * What an address signed or was paid by, newest first. The node's index reaches further back than ours, but has no
 * sender for a transaction that failed and paid no fee. The address goes into a query, so it must have been checked.
 */
export async function readAccountTxs(chain: Chain, address: string, indexer: Indexer): Promise<TxRow[]> {
  const searches = ["message.sender", "transfer.recipient"].map(async (key) => {
    const params = { query: `${key}='${address}'`, page: "1", per_page: `${PAGE_SIZE}`, order_by: "desc" };
    const reply = await chain.comet.call("tx_search", params).catch((error: unknown) => {
      if (isUnindexed(error)) return {};
      throw error;
    });
    const { txs } = reply as { txs?: Parameters<typeof readReceipt>[0][] | null };
    return (txs ?? []).map((found) => txRow(readReceipt(found)));
  });
  const [ours, ...theirs] = await Promise.all([indexedTxs(indexer, chain, { account: address }), ...searches]);
  return newestOf([ours.rows, ...theirs].flat());
}
