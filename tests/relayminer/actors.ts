import { type Client, eventsOf, message } from "@satchel-chain/client";
import { MsgDelegateToGatewaySchema } from "@satchel-chain/x-application/types";
import { BasicAllowanceSchema, MsgGrantAllowanceSchema } from "@satchel-chain/x-feegrant/types";
import { RPCType } from "@satchel-chain/x-shared/types";
import {
  EventClaimExpiredSchema,
  EventClaimSettledSchema,
  EventSupplierSlashedSchema,
} from "@satchel-chain/x-tokenomics/types";
import * as chain from "../../packages/client/test/pocket-node.js";

export const { alice: application, bob: gateway, carol: supplier, dave: otherSupplier } = chain;
export const serviceId = "eth";

export const delegation = message(MsgDelegateToGatewaySchema, {
  appAddress: application.address,
  gatewayAddress: gateway.address,
});

/** The gateway lets the supplier spend so much of its money on gas. */
export const gasAllowance = (upokt: bigint) =>
  message(MsgGrantAllowanceSchema, {
    granter: gateway.address,
    grantee: supplier.address,
    allowance: message(BasicAllowanceSchema, { spendLimit: [{ denom: "upokt", amount: `${upokt}` }] }),
  });

/** Stakes a service, its application, a gateway, and suppliers that share one RelayMiner's port. */
export async function stakeAll(client: Client, port: number, { delegate = true, suppliers = [supplier] } = {}) {
  const endpoints = [
    { url: `http://127.0.0.1:${port}`, rpcType: RPCType.JSON_RPC },
    { url: `ws://127.0.0.1:${port}`, rpcType: RPCType.WEBSOCKET },
  ];
  await client.send({ signer: gateway, messages: [chain.stakeGateway(gateway)] });
  const stakes = [chain.addService(application, serviceId), chain.stakeApplication(application, serviceId)];
  await client.send({ signer: application, messages: delegate ? [...stakes, delegation] : stakes });
  for (const signer of suppliers)
    await client.send({ signer, messages: [chain.stakeSupplier(signer, serviceId, endpoints)] });
}

/** What settlement did in all the blocks so far. */
export async function settlements(client: Client) {
  const { height } = await client.status();
  const blocks = [];
  for (let at = 1n; at <= height; at++) blocks.push(await client.blockResults(at));
  const settled = blocks.flatMap((block) => eventsOf(block, EventClaimSettledSchema));
  return {
    settled,
    relays: settled.reduce((sum, { numRelays }) => sum + Number(numRelays), 0),
    penalties: blocks.flatMap((block) => [
      ...eventsOf(block, EventClaimExpiredSchema),
      ...eventsOf(block, EventSupplierSlashedSchema),
    ]),
  };
}

/** A genesis edit after which every claim needs a proof. */
export function proveEverything(state: chain.Json) {
  state.proof.params.proof_request_probability = 1;
}

/** As `proveEverything`, with windows of 12 blocks, so that those of several sessions overlap. */
export function longWindows(state: chain.Json) {
  proveEverything(state);
  Object.assign(state.shared.params, {
    ...{ claim_window_close_offset_blocks: "12", proof_window_close_offset_blocks: "12" },
    ...{ supplier_unbonding_period_sessions: "3", application_unbonding_period_sessions: "3" },
  });
}
