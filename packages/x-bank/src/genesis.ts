import { addCoins, type Coin, coin, coinsProblem, formatCoins, type Genesis, isValidDenom } from "@satchel-chain/core";
import { metadataProblem } from "./denom-metadata.js";
import { type GenesisState, GenesisStateSchema, type SendEnabled } from "./gen/index.js";
import { changeSupply, credit } from "./ledger.js";
import { bankParams } from "./params.js";
import { balances, denomMetadata, sendSwitches, supplies } from "./state.js";

function checkList<T>(
  field: string,
  list: readonly T[],
  idOf: (item: T) => string,
  problemOf: (item: T) => string | undefined,
): void {
  const seen = new Set<string>();
  list.forEach((item, i) => {
    const problem = problemOf(item) ?? (seen.has(idOf(item)) ? `${idOf(item)} is listed twice` : undefined);
    if (problem) throw new Error(`${field}[${i}]: ${problem}`);
    seen.add(idOf(item));
  });
}

const totalOf = (genesis: GenesisState): Coin[] =>
  addCoins(
    [],
    genesis.balances.flatMap(({ coins }) => coins),
  );

/** Older files keep these among the parameters. */
const switchesOf = (genesis: GenesisState): SendEnabled[] => [
  ...(genesis.params?.sendEnabled ?? []),
  ...genesis.sendEnabled,
];

export const genesis: Genesis<GenesisState> = {
  schema: GenesisStateSchema,
  initial: () => ({ params: bankParams.defaults }),
  validate(genesis, { addresses }) {
    checkList(
      "balances",
      genesis.balances,
      ({ address }) => address.toLowerCase(),
      ({ address, coins }) =>
        addresses.account.isValid(address) ? coinsProblem(coins) : `${JSON.stringify(address)} is no address`,
    );
    checkList("denom_metadata", genesis.denomMetadata, ({ base }) => base, metadataProblem);
    checkList(
      "send_enabled",
      switchesOf(genesis),
      ({ denom }) => denom,
      ({ denom }) => (isValidDenom(denom) ? undefined : `invalid denomination ${JSON.stringify(denom)}`),
    );
    const stated = formatCoins(genesis.supply);
    const total = formatCoins(totalOf(genesis));
    if (stated !== "" && stated !== total)
      throw new Error(`supply: it is ${stated}, but the balances add up to ${total || 0}`);
  },
  init(ctx, genesis) {
    bankParams.set(ctx, { defaultSendEnabled: genesis.params?.defaultSendEnabled ?? false });
    for (const { denom, enabled } of switchesOf(genesis)) sendSwitches.set(ctx, denom, enabled);
    for (const { address, coins } of genesis.balances) credit(ctx, address, coins);
    changeSupply(ctx, totalOf(genesis), 1n);
    for (const metadata of genesis.denomMetadata) denomMetadata.set(ctx, metadata.base, metadata);
  },
  export(ctx) {
    const held: { address: string; coins: Coin[] }[] = [];
    for (const [[address, denom], amount] of balances.entries(ctx)) {
      if (held.at(-1)?.address !== address) held.push({ address, coins: [] });
      held.at(-1)?.coins.push(coin(amount, denom));
    }
    return {
      params: bankParams.get(ctx),
      balances: held,
      supply: Array.from(supplies.entries(ctx), ([denom, amount]) => coin(amount, denom)),
      denomMetadata: [...denomMetadata.values(ctx)],
      sendEnabled: Array.from(sendSwitches.entries(ctx), ([denom, enabled]) => ({ denom, enabled })),
    };
  },
};
