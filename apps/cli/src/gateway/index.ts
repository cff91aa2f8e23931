import { createClient } from "@satchel-chain/client";
import { isPrivateHost, startGateway } from "@satchel-chain/gateway";
import { useKeyring } from "@satchel-chain/node/keyring";
import { type DefineCommand, untilSignal, useClientConfig } from "@satchel-chain/node/program";
import { wholeNumber } from "../relayminer/numbers.js";

interface Flags {
  from: string;
  app?: string[];
  listen: string;
  node: string;
  attempts: number;
  allowPrivateSuppliers?: boolean;
}

const addToList = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...text.split(/[\s,]+/).filter(Boolean),
];

export const define: DefineCommand = (command, shell) => {
  useClientConfig(command, shell, ["node"]);
  command
    .requiredOption("--from <key>", "a gateway's key, or an application's own")
    .option("--app <address>", "an application that pays; may be repeated (default: all that delegate)", addToList)
    .option("--listen <address>", "where to take requests", "127.0.0.1:3069")
    .option("--node <url>", "the node's Comet RPC", "tcp://127.0.0.1:26657")
    .option("--attempts <n>", "suppliers to try for each request", wholeNumber(1, 20), 3)
    .option("--allow-private-suppliers", "use endpoints on private networks (default: only if the node is on one)")
    .addHelpText(
      "after",
      `\nExample:\n  curl http://127.0.0.1:3069/v1 -H "Target-Service-Id: eth" -d '{"method":"eth_chainId"}'`,
    );
  const openKeyring = useKeyring(command, shell);

  command.action(async (flags: Flags) => {
    const privateKey = await openKeyring("pokt").privateKey(flags.from);
    const stopped = untilSignal();
    const logger = await shell.logger();
    const allowsPrivate = flags.allowPrivateSuppliers ?? isPrivateHost(flags.node);
    const gateway = await startGateway({
      client: createClient({ transport: flags.node }),
      privateKey,
      logger,
      applications: flags.app,
      listen: flags.listen,
      maxAttempts: flags.attempts,
      acceptEndpoint: ({ url }) => allowsPrivate || !isPrivateHost(url),
    });
    logger.info({ url: gateway.url }, "the gateway has started");
    await stopped;
    await gateway.close();
  });
};
