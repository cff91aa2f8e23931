import type { MessageInitShape } from "@bufbuild/protobuf";
import { amountIn, type Coins, make, sdkErrors } from "@satchel-chain/core";
import { testAccount, testModule } from "@satchel-chain/testkit";
import { RPCType, ServiceSchema, sharedParams } from "@satchel-chain/x-shared";
import { upokt } from "@satchel-chain/x-shared/rules";
import { MsgStakeSupplierSchema, MsgUnstakeSupplierSchema, supplierModule } from "../src/index.js";

export const address = (name: string) => testAccount(name).address;
export const owner = address("owner");
export const operator = address("operator");
/** The bank refuses to take from it or pay to it. */
export const frozen = address("frozen");
export const moduleAccount = address("module");

export const offer = (serviceId: string, url = "https://one.example") => ({
  serviceId,
  endpoints: [{ url, rpcType: RPCType.JSON_RPC }],
  revShare: [{ address: owner, revSharePercentage: 100n }],
});

export type StakeChange = Omit<MessageInitShape<typeof MsgStakeSupplierSchema>, "$typeName">;

/** The module with the default shared parameters: sessions of 10 blocks, windows of 10, and one session of unbonding. */
export function setUp(genesis?: unknown) {
  /** What each account paid in, or was paid if negative. */
  const transfers: [string, bigint][] = [];
  function record(account: string, coins: Coins, sign: bigint) {
    if (account === frozen) throw sdkErrors.unauthorized("frozen");
    transfers.push([account, sign * amountIn(coins, "upokt")]);
  }
  const chain = testModule(supplierModule(), {
    genesis,
    ports: {
      auth: {
        getFullAccount: (_ctx, at) =>
          at === moduleAccount ? { typeUrl: "/cosmos.auth.v1beta1.ModuleAccount" } : undefined,
      },
      bank: {
        balances: () => [upokt(transfers.reduce((total, [, amount]) => total + amount, 0n))],
        sendToModule: (_ctx, from, _module, coins) => record(from, coins, 1n),
        sendFromModule: (_ctx, _module, to, coins) => record(to, coins, -1n),
      },
      shared: { getParams: () => sharedParams.defaults, paramsAt: () => sharedParams.defaults },
      service: { getService: (_ctx, id) => (id === "unknown" ? undefined : make(ServiceSchema, { id })) },
    },
  });
  const standard = {
    signer: operator,
    ownerAddress: owner,
    operatorAddress: operator,
    stake: upokt(2_000_000n),
    services: [offer("eth")],
  };
  return {
    chain,
    transfers,
    stake: (change: StakeChange = {}) => chain.deliver(MsgStakeSupplierSchema, { ...standard, ...change }),
    unstake: (signer = operator) => chain.deliver(MsgUnstakeSupplierSchema, { signer, operatorAddress: operator }),
    stored: () => chain.keeper.getSupplier(chain.ctx, operator),
  };
}
