import type { RpcTransport } from "@satchel-chain/client";
import { registry as pocketTypes } from "@satchel-chain/client/registry";
import { toHex } from "@satchel-chain/crypto";
import { z } from "zod";
import { ACTOR_KINDS, readActors, readTotals } from "../chain/actors.js";
import { readBlock, readBlocks, readRecentTxs, readTx } from "../chain/blocks.js";
import { type Chain, followChain, isoTime } from "../chain/chain.js";
import { readOpenClaims } from "../chain/claims.js";
import { mineUntilSettled, readJourney, sendRelay } from "../chain/journey.js";
import { PAGE_SIZE } from "../chain/lists.js";
import { readAccount, readAccountTxs, readService } from "../chain/profiles.js";
import { isAddress, search } from "../chain/search.js";
import { readTimeline } from "../chain/sessions.js";
import { hasSettlement, readSettlement, readSettlements } from "../chain/settlements.js";
import { readSupply } from "../chain/supply.js";
import type { Controls } from "../controls.js";
import { onDay, readEarnedClaims, readEarnings, readOwnedSuppliers } from "../indexed/earnings.js";
import { readHistory } from "../indexed/history.js";
import { DEFAULT_DAYS, Indexer } from "../indexed/indexer.js";
import { Refusal } from "../refusal.js";
import type { Head, Mined } from "../views.js";
import type { DashboardOptions } from "./start.js";

export interface Api {
  answer(method: "GET" | "POST", url: URL, body: unknown): Promise<unknown>;
  close(): Promise<void>;
}

type Route = (input: unknown, follow: () => Promise<Chain>) => Promise<unknown>;

const whole = z.coerce.number("expected a whole number").int().min(1);
const page = whole.max(1_000_000).default(1);
const text = z.string().max(200);
const address = text.refine(isAddress, "expected an address that starts with pokt1");
const party = address.optional();
const hash = z.string().regex(/^[0-9a-f]{64}$/i, "expected 64 hex digits");
const values = z.record(text, z.string().max(4000));

/** It brings the chain's modules, which only parameters and explanations need. */
const workbench = () => import("../chain/workbench.js");

function route<Shape extends z.ZodRawShape>(
  shape: Shape,
  answer: (chain: Chain, input: z.output<z.ZodObject<Shape>>) => unknown,
): Route {
  const schema = z.object(shape);
  return async (input, follow) => {
    const { data, error } = schema.safeParse(input);
    if (!error) return answer(await follow(), data);
    throw new Refusal(
      400,
      error.issues.map(({ path, message }) => `${path.join(".") || "body"}: ${message}`).join("; "),
    );
  };
}

/** A provider's path or password often holds a key. */
const hostOf = (node: string): string => new URL(`http://${node.trim().replace(/^\w+:\/\//, "")}`).host;

function readingRoutes(
  { node, controls, registry = pocketTypes }: DashboardOptions,
  indexer: Indexer,
): Record<string, Route> {
  return {
    "GET head": route({}, ({ height, history, status: { chainId, catchingUp, hash, time } }): Head => {
      const localnet = controls && { names: controls.names(), services: [...controls.services] };
      return {
        chainId,
        height,
        history: history.id,
        catchingUp,
        hash: toHex(hash),
        time: isoTime(time),
        node: hostOf(node),
        localnet,
      };
    }),
    "GET timeline": route({}, readTimeline),
    "GET supply": route({}, readSupply),
    "GET totals": route({}, readTotals),
    "GET actors": route({ kind: z.enum(ACTOR_KINDS), filter: text.default(""), page }, (chain, input) =>
      readActors(chain, input.kind, input.filter, input.page, controls?.names()),
    ),
    "GET account": route({ address }, (chain, input) => readAccount(chain, input.address)),
    "GET account-txs": route({ address }, (chain, input) => readAccountTxs(chain, input.address, indexer)),
    "GET service": route({ id: text }, (chain, input) => readService(chain, input.id)),
    "GET claims": route({ page }, (chain, input) => readOpenClaims(chain, input.page)),
    "GET journey": route({ service: text, sent: whole, supplier: party, application: party }, readJourney),
    "GET claim": route(
      { sessionEnd: whole, service: text, application: address, supplier: address },
      async (chain, key) => (await workbench()).explain(chain, key),
    ),
    "GET settlements": route({ limit: whole.max(PAGE_SIZE).default(PAGE_SIZE) }, (chain, input) =>
      readSettlements(chain, input.limit),
    ),
    "GET settlement": route({ height: whole, page }, (chain, input) => readSettlement(chain, input.height, input.page)),
    "GET blocks": route({ top: whole.optional() }, (chain, input) => readBlocks(chain, input.top ?? chain.height)),
    "GET block": route({ height: whole, page }, (chain, input) => readBlock(chain, input.height, input.page)),
    "GET txs": route({}, (chain) => readRecentTxs(chain, PAGE_SIZE)),
    "GET tx": route({ hash }, (chain, input) => readTx(chain, input.hash, registry, indexer)),
    "GET search": route({ text }, (chain, input) => search(chain, input.text, controls?.names() ?? {}, indexer)),
    "GET params": route({}, async (chain) => (await workbench()).readParams(chain)),
    "POST preview": route({ values }, async (chain, input) =>
      (await workbench()).previewChange(chain, input.values, controls !== undefined),
    ),
  };
}

function indexedRoutes(indexer: Indexer): Record<string, Route> {
  const { index } = indexer;
  const days = whole.max(366).default(DEFAULT_DAYS);
  const whose = { supplier: party, owner: party, application: party, recipient: party, service: text.optional() };
  return {
    "GET earnings": route({ ...whose, days }, async (chain, input) =>
      readEarnings(index, await indexer.period(chain, input.days), input),
    ),
    "GET earned-claims": route({ ...whose, days, day: z.iso.date().optional(), page }, async (chain, input) =>
      readEarnedClaims(
        index,
        await onDay(chain, await indexer.period(chain, input.days), input.day),
        input,
        input.page,
      ),
    ),
    "GET owned-suppliers": route({ owner: address, days, page }, async (chain, input) =>
      readOwnedSuppliers(index, chain, await indexer.period(chain, input.days), input),
    ),
    "GET history": route({ account: party, text: text.trim().optional(), days, page }, async (chain, input) =>
      readHistory(index, await indexer.period(chain, input.days), input, input.page),
    ),
  };
}

function controlRoutes(controls: Controls): Record<string, Route> {
  return {
    "POST relay": route({ service: z.enum(controls.services) }, (chain, { service }) =>
      sendRelay(chain, controls, service),
    ),
    "POST settle": route({ sent: whole.optional() }, async (chain, { sent }): Promise<Mined> => {
      const height = await mineUntilSettled(chain, controls, sent);
      return { height, hasClaims: await hasSettlement(chain, height), wasPast: height <= chain.height };
    }),
    "POST apply": route({ values }, async (chain, input) => ({
      hash: await (await workbench()).applyChange(chain, controls, input.values),
    })),
  };
}

export function createApi(comet: RpcTransport, options: DashboardOptions): Api {
  const follow = followChain(comet);
  const indexer = new Indexer(options.index);
  const routes = {
    ...readingRoutes(options, indexer),
    ...indexedRoutes(indexer),
    ...(options.controls && controlRoutes(options.controls)),
  };
  const answer: Api["answer"] = async (method, url, body) => {
    const found = routes[`${method} ${url.pathname.slice("/api/".length)}`];
    if (!found) throw new Refusal(404, `this dashboard has no ${method} ${url.pathname}`);
    return found(method === "GET" ? Object.fromEntries(url.searchParams) : body, follow);
  };
  return { answer, close: () => indexer.close() };
}
