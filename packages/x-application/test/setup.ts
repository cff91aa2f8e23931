import { type Context, type Init, make } from "@satchel-chain/core";
import { testAccount, testModule } from "@satchel-chain/testkit";
import { GatewaySchema } from "@satchel-chain/x-gateway/types";
import { sharedParams } from "@satchel-chain/x-shared";
import { upokt } from "@satchel-chain/x-shared/rules";
import { vi } from "vitest";
import * as app from "../src/index.js";

const sorted = (...names: string[]) =>
  names.map((name) => testAccount(name).address).sort() as [string, string, string];
export const [alice, bob, carol] = sorted("alice", "bob", "carol");
export const [gateway1, gateway2, gateway3] = sorted("gateway1", "gateway2", "gateway3");
export const params = { max_delegated_gateways: "2", min_stake: { denom: "upokt", amount: "100" } };
export const pokt = (amount: bigint) => upokt(amount * 1_000_000n);

export const namesOf = ({ events }: { events: readonly { type: string }[] }) =>
  events.flatMap(({ type }) => type.split(/pocket\.application\.Event(?:Application)?/).slice(1));

/** Sessions last 10 blocks. There are three gateways, of which the third unstaked in the first session. */
export function start(genesis: unknown = { params }) {
  const bank = { balance: () => 0n, sendToModule: vi.fn(), sendFromModule: vi.fn() };
  const gateway = {
    getGateway: (_: Context, address: string) =>
      [gateway1, gateway2, gateway3].includes(address)
        ? make(GatewaySchema, { address, unstakeSessionEndHeight: address === gateway3 ? 10n : 0n })
        : undefined,
    inactiveGatewayAddresses: (ctx: Context) => (ctx.height > 10n ? [gateway3] : []),
  };
  const shared = { getParams: () => sharedParams.defaults, paramsAt: () => sharedParams.defaults };
  const chain = testModule(app.applicationModule(), { genesis, ports: { bank, gateway, shared } });
  const get = (address: string) =>
    chain.query(app.Query.method.application, { address }).application as app.Application;
  return {
    chain,
    bank,
    get,
    edit: (address: string, change: Partial<app.Application>) =>
      chain.keeper.setApplication(chain.ctx, { ...get(address), ...change }),
    pending: (address: string) =>
      Object.fromEntries(
        Object.entries(get(address).pendingUndelegations).map(([height, list]) => [height, list.gatewayAddresses]),
      ),
    stake: (
      address: string,
      amount = 100n,
      serviceId = "eth",
      change: Omit<Init<app.MsgStakeApplication>, "$typeName"> = {},
    ) =>
      chain.deliver(app.MsgStakeApplicationSchema, {
        address,
        stake: upokt(amount),
        services: [{ serviceId }],
        ...change,
      }),
    unstake: (address: string) => chain.deliver(app.MsgUnstakeApplicationSchema, { address }),
    delegate: (appAddress: string, gatewayAddress: string) =>
      chain.deliver(app.MsgDelegateToGatewaySchema, { appAddress, gatewayAddress }),
    undelegate: (appAddress: string, gatewayAddress: string) =>
      chain.deliver(app.MsgUndelegateFromGatewaySchema, { appAddress, gatewayAddress }),
    transfer: (sourceAddress: string, destinationAddress: string) =>
      chain.deliver(app.MsgTransferApplicationSchema, { sourceAddress, destinationAddress }),
  };
}
