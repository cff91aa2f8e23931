import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { createApplication } from "@satchel-chain/runtime";
import { serveAbci } from "@satchel-chain/runtime/socket";
import { MultiStore } from "@satchel-chain/store";
import { type DefineCommand, untilSignal } from "../program/index.js";

export const define: DefineCommand = (command, shell) => {
  command
    .option("--with-comet", "order blocks in this process")
    .option("--transport <name>", "the ABCI transport", "socket")
    .option("--address <address>", "where to serve ABCI", "tcp://127.0.0.1:26658")
    .option("--minimum-gas-prices <prices>")
    .option("--grpc.enable")
    .option("--api.enable")
    .action(async ({ address }) => {
      setFlagsFromString("--heap-growing-percent=30");
      const logger = await shell.logger();
      const store = await MultiStore.open({ dir: join(shell.home, "data", "state") });
      const app = createApplication(await shell.chain(), { store, logger });
      const server = await serveAbci(app, { address, logger });
      await untilSignal();
      await server.close();
      await store.close();
    });
};
