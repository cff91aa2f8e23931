import { readFileSync } from "node:fs";
import { message } from "@satchel-chain/client";
import { moduleAddress } from "@satchel-chain/core";
import { MsgDelegateToGatewaySchema } from "@satchel-chain/x-application/types";
import { MsgExecSchema } from "@satchel-chain/x-authz/types";
import { MsgUpdateParamSchema } from "@satchel-chain/x-session/types";
import { RPCType } from "@satchel-chain/x-shared/types";
import { afterAll, beforeAll, expect, it } from "vitest";
import {
  addService,
  alice,
  type PocketNode,
  stakeApplication,
  stakeGateway,
  stakeSupplier,
  startPocketNode,
} from "../../packages/client/test/pocket-node.js";

const captures = (name: string): { path: string; body?: object; status: number; reply: unknown }[] =>
  JSON.parse(readFileSync(new URL(`../../conformance/data/captures/${name}.json`, import.meta.url), "utf8"));

/** Keys and kinds of value, down to the first item of each list. */
function shape(value: unknown): unknown {
  if (Array.isArray(value)) return value.slice(0, 1).map(shape);
  if (value === null || typeof value !== "object") return value === null ? null : typeof value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, shape(item)]));
}

let node: PocketNode;
let hash: string;

// A chain like the recorded one: one account in every role, and a change of a parameter in block 3.
beforeAll(async () => {
  const generic = (msg: string) => ({ "@type": "/cosmos.authz.v1beta1.GenericAuthorization", msg });
  let authority = "";
  node = await startPocketNode({}, (state, addresses) => {
    authority = moduleAddress(addresses, "gov");
    state.authz.authorization = ["session", "shared", "supplier"].map((name) => ({
      granter: authority,
      grantee: alice.address,
      authorization: generic(`/pocket.${name}.MsgUpdateParam`),
      expiration: "2500-01-01T00:00:00Z",
    }));
  });
  const send = (...messages: ReturnType<typeof message>[]) =>
    node.client.send({ signer: alice, messages, fee: "10upokt" });
  await send(addService(alice, "anvil"), stakeApplication(alice, "anvil"), stakeGateway(alice));
  const update = message(MsgUpdateParamSchema, {
    authority,
    name: "num_suppliers_per_session",
    asType: { case: "asUint64", value: 33n },
  });
  ({ hash } = await send(message(MsgExecSchema, { grantee: alice.address, msgs: [update] })));
  await send(
    stakeSupplier(alice, "anvil", [{ url: "http://relayminer1:8545", rpcType: RPCType.JSON_RPC }]),
    message(MsgDelegateToGatewaySchema, { appAddress: alice.address, gatewayAddress: alice.address }),
  );
  await node.mine(39);
});
afterAll(() => node.close());

it.each((["rest", "rpc"] as const).flatMap((api) => captures(api).map((capture) => ({ api, ...capture }))))(
  "$api $path has pocketd's shape",
  async ({ api, path, body, status, reply }) => {
    const ours = path.replace(/pokt1\w+/, alice.address).replace(/[0-9A-F]{64}/, hash);
    const response = await fetch(node[api] + ours, body && { method: "POST", body: JSON.stringify(body) });
    const json = await response.json();
    expect([response.status, json.code, shape(json)]).toEqual([
      status,
      (reply as { code?: number }).code,
      shape(reply),
    ]);
  },
);
