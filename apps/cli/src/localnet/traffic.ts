import { request } from "node:http";
import { text } from "node:stream/consumers";
import type { Client } from "@satchel-chain/client";
import { type Logger, messageOf } from "@satchel-chain/core";
import type { LocalService } from "./services.js";

const METHODS = ["eth_blockNumber", "eth_chainId", "eth_gasPrice"];

function post(gatewayUrl: string, serviceId: string, body: string): Promise<void> {
  const headers = { "target-service-id": serviceId, "content-type": "application/json" };
  return new Promise((resolve, reject) => {
    const sent = request(`${gatewayUrl}/v1`, { method: "POST", headers }, (response) => {
      const judge = (answer: string): void => (response.statusCode === 200 ? resolve() : reject(new Error(answer)));
      text(response).then(judge, reject);
    });
    sent.on("error", reject).end(body);
  });
}

/** One block's demo relays, through the gateway as a user's would go: up to three for one service, and one for the next. */
export async function sendDemoRelays(
  gatewayUrl: string,
  services: readonly LocalService[],
  height: bigint,
): Promise<void> {
  const relays = services
    .filter(({ isDemo }) => isDemo)
    .flatMap(({ id }, position) =>
      METHODS.slice(0, position === 0 ? 1 + Number(height % 3n) : 1).map((method) =>
        post(gatewayUrl, id, JSON.stringify({ jsonrpc: "2.0", id: Number(height), method })),
      ),
    );
  await Promise.all(relays);
}

/** A block that comes while relays are under way gets none. */
export function relayOnEachBlock(
  client: Client,
  gatewayUrl: string,
  services: readonly LocalService[],
  logger: Logger,
): { close(): Promise<void> } {
  let sending: Promise<void> | undefined;
  const stop = client.watchHeight({
    onHeight(height) {
      sending ??= sendDemoRelays(gatewayUrl, services, height)
        .catch((error) => logger.warn({ cause: messageOf(error) }, "a demo relay failed"))
        .finally(() => {
          sending = undefined;
        });
    },
  });
  return {
    async close() {
      stop();
      await sending;
    },
  };
}
