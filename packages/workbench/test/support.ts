import { message } from "@satchel-chain/client";
import { registry } from "@satchel-chain/client/registry";
import { fromJson, pack, toTimestamp } from "@satchel-chain/core";
import { TxSchema } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import { type Devnet, type DevnetOptions, startDevnet } from "@satchel-chain/devnet";
import { GenericAuthorizationSchema, MsgExecSchema, MsgGrantSchema } from "@satchel-chain/x-authz/types";
import { onTestFinished } from "vitest";
import { listParams, type Source } from "../src/index.js";

export const AUTHORITY = "pokt10d07y265gmmuvt4z0w9aw880jnsr700j8yv32t";

export async function devnet(options: DevnetOptions = {}) {
  const net = await startDevnet(options);
  onTestFinished(() => net.close());
  return net;
}

export const file = (...messages: object[]) => ({ json: { body: { messages } } });

export const bulk = (module: string, params: object) => ({
  "@type": `/${module.includes(".") ? module : `pocket.${module}`}.MsgUpdateParams`,
  authority: AUTHORITY,
  params,
});

export const single = (module: string, name: string, value: object) => ({
  "@type": `/pocket.${module}.MsgUpdateParam`,
  authority: AUTHORITY,
  name,
  ...value,
});

const messagesOf = ({ json }: { json: unknown }) => fromJson(TxSchema, json, { registry }).body!.messages;

/** As the authority, or as `tx authz exec` would. */
export const send = (net: Devnet, sent: { json: unknown }, grantee?: Devnet["accounts"]["alice"]) =>
  grantee
    ? net.send(grantee, message(MsgExecSchema, { grantee: grantee.address, msgs: messagesOf(sent) }))
    : net.sendAs(net.authority, ...messagesOf(sent));

export function grant(net: Devnet, grantee: string, msg: string, until?: Date) {
  const expiration = until && toTimestamp(BigInt(until.getTime()) * 1_000_000n);
  const terms = { authorization: pack(GenericAuthorizationSchema, { msg }), expiration };
  return net.sendAs(net.authority, message(MsgGrantSchema, { granter: net.authority, grantee, grant: terms }));
}

/** Untyped, so that a test can edit it. */
export const genesisOf = (net: Devnet) => ({ genesis: JSON.parse(JSON.stringify(net.exportGenesis())) });

/** The values that the present session goes by, by full name. */
export async function valuesOf(source: Source) {
  const { modules } = await listParams(source);
  const settable = modules.flatMap(({ name, params }) =>
    params.filter(({ derived }) => !derived).map((param) => [`${name}.${param.name}`, param.value]),
  );
  return Object.fromEntries(settable);
}
