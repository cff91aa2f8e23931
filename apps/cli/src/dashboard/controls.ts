import type { RpcMethod } from "@satchel-chain/api";
import type { Controls, RelaySeat } from "@satchel-chain/dashboard";
import type { Devnet } from "@satchel-chain/devnet";
import { Query as Applications } from "@satchel-chain/x-application/types";
import { Query as Sessions } from "@satchel-chain/x-session/types";
import { GATEWAY, ifAny } from "../localnet/actors.js";

export interface LocalnetParts {
  readonly net: Devnet;
  readonly gatewayUrl: string;
  readonly services: readonly { readonly id: string }[];
  readonly accountNames: readonly string[];
  /** Those of `satchel dev`, so that a click waits its turn behind a command. */
  readonly methods: Readonly<Record<string, RpcMethod>>;
}

const RELAY_TIMEOUT_MS = 30_000;

/** The gateway names the supplier and the session, which is that of one of its applications in a block since `before`. */
async function seatOf(net: Devnet, serviceId: string, before: bigint, reply: Headers): Promise<RelaySeat | undefined> {
  const [supplier, sessionId] = [reply.get("pocket-supplier"), reply.get("pocket-session-id")];
  if (!supplier || !sessionId) return undefined;
  const request = { delegateeGatewayAddress: net.account(GATEWAY).address };
  const applications = await net.client.all(Applications.method.allApplications, request, (page) => page.applications);
  for (let blockHeight = before; blockHeight <= net.height; blockHeight++) {
    for (const { address } of applications) {
      const asked = net.client.query(Sessions).getSession({ applicationAddress: address, serviceId, blockHeight });
      if ((await ifAny(asked))?.session?.sessionId !== sessionId) continue;
      return { supplier, application: address, height: Number(blockHeight) };
    }
  }
  return undefined;
}

/** The dashboard's buttons, on a localnet. */
export function localnetControls({ net, gatewayUrl, services, accountNames, methods }: LocalnetParts): Controls {
  async function call<Result>(name: string, args: Record<string, unknown>): Promise<Result> {
    const method = methods[name];
    if (!method) throw new Error(`the localnet has no ${name}`);
    return (await method.call(args)) as Result;
  }
  const names = accountNames.map((name) => [net.account(name).address, name]);

  return {
    names() {
      const { daoRewardAddress } = net.app.keepers.tokenomics.getParams(net.app.context());
      return Object.fromEntries([[daoRewardAddress, "dao"], [net.authority, "authority"], ...names]);
    },
    services: services.map(({ id }) => id),
    async sendRelay(service) {
      const before = net.height;
      const response = await fetch(`${gatewayUrl}/v1`, {
        method: "POST",
        headers: { "target-service-id": service, "content-type": "application/json" },
        body: JSON.stringify({ jsonrpc: "2.0", id: 1, method: "eth_blockNumber" }),
        redirect: "manual",
        signal: AbortSignal.timeout(RELAY_TIMEOUT_MS),
      });
      return {
        status: response.status,
        body: await response.text(),
        seat: await seatOf(net, service, before, response.headers),
      };
    },
    mineToSettlement: async () => (await call<{ height: bigint }>("dev_mine", { to: "settlement" })).height,
    sendAsAuthority: async (messages) =>
      (await call<{ txhash: string }>("dev_send_as", { sender: "authority", messages })).txhash,
  };
}
