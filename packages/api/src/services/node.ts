import { dec, parseDecCoins } from "@satchel-chain/core";
import { Service } from "@satchel-chain/core/types/cosmos.base.node.v1beta1";
import type { Engine } from "@satchel-chain/engine";
import type { NodeFacts } from "../options.js";
import { type LocalService, localService } from "./local-service.js";

export function nodeService(engine: Engine, node: NodeFacts): LocalService {
  const { minimumGasPrices = "", pruningKeepRecent = 0, pruningInterval = 0, haltHeight } = node;
  const prices = parseDecCoins(minimumGasPrices).map(({ amount, denom }) => dec.format(dec.fromField(amount)) + denom);
  return localService(Service, {
    config: () => ({
      minimumGasPrice: prices.join(","),
      pruningKeepRecent: `${pruningKeepRecent}`,
      pruningInterval: `${pruningInterval}`,
      haltHeight,
    }),
    async status() {
      const { latest, earliest } = await engine.status();
      if (latest.height === 0n) return {};
      const { height, time, appHash, nextValidatorsHash } = (await engine.commit(latest.height)).header;
      return {
        earliestStoreHeight: earliest.height,
        height,
        timestamp: time,
        appHash,
        validatorHash: nextValidatorsHash,
      };
    },
  });
}
