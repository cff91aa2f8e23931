import type { IncomingMessage } from "node:http";
import { AnySchema } from "@bufbuild/protobuf/wkt";
import { type RpcMethod, rpcMethod } from "@satchel-chain/api";
import type { TxReceipt } from "@satchel-chain/client";
import { fromJson, parseCoin } from "@satchel-chain/core";
import { toHex } from "@satchel-chain/crypto";
import type { Devnet, Dump, Milestone, ParamChanges } from "@satchel-chain/devnet";
import type { Pacer } from "./pace.js";
import type { RelayPath } from "./relays.js";

export interface ControlPorts {
  readonly net: Devnet;
  readonly path: RelayPath;
  readonly pacer: Pacer;
  readonly accountNames: readonly string[];
}

const MAX_BLOCKS = 100_000n;
/** 10,000 POKT. */
const FAUCET_AMOUNT = 10_000_000_000n;
const LOOPBACK_HOST = /^(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?$/i;

/** A page of another origin gives itself away by `Origin`, and one whose name was pointed at loopback by `Host`. */
export const isLocalCaller = ({ headers: { host = "", origin } }: Pick<IncomingMessage, "headers">): boolean =>
  LOOPBACK_HOST.test(host) && (origin === undefined || origin === `http://${host}`);

function required<T>(name: string, value: T | undefined): T {
  if (value === undefined) throw new Error(`${name} is missing`);
  return value;
}

const brief = ({ height, hash }: TxReceipt): object => ({ height, txhash: hash });

function miningMethods({ net }: ControlPorts): Record<string, RpcMethod> {
  const position = (): object => ({ height: net.height, time: net.time.toISOString() });
  return {
    dev_mine: rpcMethod({ blocks: "int64", to: "string" }, async ({ blocks = 1n, to }) => {
      const target = to !== undefined && /^\d+$/.test(to) ? BigInt(to) : (to as Milestone | undefined);
      const count = typeof target === "bigint" ? target - net.height : blocks;
      if (count < 0n || count > MAX_BLOCKS) {
        throw new Error(`a call mines 0 to ${MAX_BLOCKS} blocks from height ${net.height}, not ${count}`);
      }
      await net.mineTo(target ?? net.height + count);
      return position();
    }),
    dev_mining: rpcMethod({ mode: "json" }, ({ mode }) => {
      if (mode !== undefined) net.setMining(mode as Devnet["mining"]);
      return { mining: net.mining };
    }),
    dev_time: rpcMethod({ seconds: "json", to: "string" }, async ({ seconds, to }) => {
      await net.moveTime(to === undefined ? Number(required("seconds or to", seconds)) : new Date(to));
      return position();
    }),
  };
}

function historyMethods({ net, path, pacer }: ControlPorts): Record<string, RpcMethod> {
  const restarting = <T>(work: () => Promise<T>): Promise<T> =>
    pacer.still(async () => {
      await path.close();
      return work().finally(() => path.start());
    });
  return {
    dev_snapshot: rpcMethod({}, () =>
      restarting(async () => {
        const snapshot = net.snapshot();
        path.saveRelays(snapshot);
        return { snapshot, height: net.height };
      }),
    ),
    dev_revert: rpcMethod({ snapshot: "int" }, ({ snapshot }) =>
      restarting(async () => {
        await net.revert(required("snapshot", snapshot));
        path.restoreRelays(snapshot);
        return { height: net.height };
      }),
    ),
    dev_dump: rpcMethod({}, () => net.dump()),
    dev_load: rpcMethod({ dump: "json" }, ({ dump }) =>
      restarting(async () => {
        await net.load(required("dump", dump) as Dump);
        path.restoreRelays();
        return { height: net.height };
      }),
    ),
    dev_export: rpcMethod({}, () => net.exportGenesis()),
  };
}

function stateMethods({ net, accountNames }: ControlPorts): Record<string, RpcMethod> {
  const { denom } = net.app.definition;
  function addressOf(name: string, given: string | undefined): string {
    const who = required(name, given);
    if (who === "authority") return net.authority;
    return accountNames.includes(who) ? net.account(who).address : who;
  }
  const change =
    (how: "fund" | "setBalance", fallback?: bigint) =>
    async (args: { address?: string; amount?: string }): Promise<object> => {
      const [address, text] = [addressOf("address", args.address), required("amount", args.amount ?? fallback)];
      const amount = /^\d+$/.test(`${text}`) ? `${text}${denom}` : `${text}`;
      const receipt = await net[how](address, amount);
      const unit = parseCoin(amount).denom;
      return { address, balance: `${net.balanceOf(address, unit)}${unit}`, ...brief(receipt) };
    };
  const match = ({ type, signer, count }: { type?: string; signer?: string; count?: number }) => ({
    type,
    signer: signer && net.app.description.addresses.account.normalize(addressOf("signer", signer)),
    count,
  });
  const MATCH = { type: "string", signer: "string", count: "int" } as const;

  return {
    dev_accounts: rpcMethod({}, () => ({
      authority: net.authority,
      accounts: accountNames.map(net.account).map(({ name, address, privateKey }) => ({
        name,
        address,
        balance: `${net.balanceOf(address)}${denom}`,
        private_key: toHex(privateKey),
      })),
    })),
    dev_faucet: rpcMethod({ address: "string", amount: "string" }, change("fund", FAUCET_AMOUNT)),
    dev_set_balance: rpcMethod({ address: "string", amount: "string" }, change("setBalance")),
    dev_send_as: rpcMethod({ sender: "string", messages: "json" }, async ({ sender, messages }) => {
      if (!Array.isArray(messages) || messages.length === 0) throw new Error("messages must be a list of one or more");
      const packed = messages.map((each) => fromJson(AnySchema, each, net.app.description));
      return brief(await net.sendAs(addressOf("sender", sender), ...packed));
    }),
    dev_set_params: rpcMethod({ module: "string", changes: "json" }, async ({ module, changes }) =>
      brief(await net.setParams(required("module", module), required("changes", changes) as ParamChanges)),
    ),
    dev_drop: rpcMethod(MATCH, (args) => net.dropTransactions(match(args)) ?? {}),
    dev_delay: rpcMethod(
      { blocks: "int", ...MATCH },
      (args) => net.delayTransactions(required("blocks", args.blocks), match(args)) ?? {},
    ),
    dev_pass: rpcMethod({}, () => net.passTransactions() ?? {}),
  };
}

/** The devnet's controls as RPC methods. They run one at a time, and not before `ready`. */
export function controlMethods(ports: ControlPorts, ready: Promise<unknown>): Record<string, RpcMethod> {
  let queue = ready;
  const inTurn = (method: RpcMethod): RpcMethod => ({
    ...method,
    call(args) {
      const result = queue.then(() => method.call(args));
      queue = result.catch(() => {});
      return result;
    },
  });
  const methods = { ...miningMethods(ports), ...historyMethods(ports), ...stateMethods(ports) };
  return Object.fromEntries(Object.entries(methods).map(([name, method]) => [name, inTurn(method)]));
}
