// What it takes to bring the chain to a fleet's file. Nothing here asks a node.
import type { Any } from "@bufbuild/protobuf/wkt";
import { pack } from "@satchel-chain/core";
import type { Fleet } from "@satchel-chain/user-files/stake";
import {
  MsgDelegateToGatewaySchema,
  MsgStakeApplicationSchema,
  MsgUndelegateFromGatewaySchema,
} from "@satchel-chain/x-application/types";
import { MsgSendSchema } from "@satchel-chain/x-bank/types";
import { MsgStakeGatewaySchema } from "@satchel-chain/x-gateway/types";
import { isUnbonding, upokt } from "@satchel-chain/x-shared/rules";
import { MsgStakeSupplierSchema } from "@satchel-chain/x-supplier/types";
import { amountIn, type FleetState, offeredServices } from "./state.js";

export interface Step {
  /** Such as `supplier pokt1…`. */
  readonly actor: string;
  readonly change: string;
  readonly signer: string;
  readonly message: Any;
  /** In upokt, without the transaction's fee. */
  readonly cost: bigint;
  /** Set on a step that must wait for a block: the actors whose early steps it needs. */
  readonly after?: readonly string[];
  /** Whether a supplier's operator signs it. */
  readonly isOperators?: boolean;
}

export interface Plan {
  readonly steps: Step[];
  /** Differences that are left as they are. */
  readonly remarks: string[];
  /** What the chain would refuse. Nothing is sent while there is one. */
  readonly problems: string[];
}

type Supplier = Fleet["suppliers"][number];

const positive = (amount: bigint): bigint => (amount > 0n ? amount : 0n);

const stakeChange = (from: bigint, to: bigint): string =>
  from === 0n ? `stake ${to}upokt` : `${to > from ? "raise" : "lower"} the stake from ${from}upokt to ${to}upokt`;

/** The order of a service's shares means nothing. */
const termsOf = ({ endpoints, revShare }: Supplier["services"][number]): string =>
  JSON.stringify([
    endpoints.map(({ url, rpcType, configs }) => [url, rpcType, configs.map(({ key, value }) => [key, value])]),
    revShare.map(({ address, revSharePercentage }) => `${address} ${revSharePercentage}`).sort(),
  ]);

/** Empty if they are the same. */
function servicesChange(from: Supplier["services"], to: Supplier["services"]): string {
  const before = new Map(from.map((each) => [each.serviceId, termsOf(each)]));
  const groups = {
    add: to.filter(({ serviceId }) => !before.has(serviceId)),
    change: to.filter((each) => before.has(each.serviceId) && before.get(each.serviceId) !== termsOf(each)),
    drop: from.filter(({ serviceId }) => !to.some((each) => each.serviceId === serviceId)),
  };
  return Object.entries(groups)
    .filter(([, services]) => services.length > 0)
    .map(([verb, services]) => `${verb} ${services.map(({ serviceId }) => serviceId).join(", ")}`)
    .join("; ");
}

/** Any stake message would cancel an unbonding, which a file that is merely out of date must not do. */
function isLeaving(plan: Plan, actor: string, current: { unstakeSessionEndHeight: bigint } | undefined): boolean {
  if (!current || !isUnbonding(current)) return false;
  plan.remarks.push(`${actor} is unbonding, and is left alone; staking it by hand cancels that`);
  return true;
}

function requireMinimum(plan: Plan, actor: string, stake: bigint, minimum: bigint): void {
  if (stake < minimum) plan.problems.push(`${actor}: ${stake}upokt is below the minimum stake of ${minimum}upokt`);
}

function requireServices(plan: Plan, services: readonly { serviceId: string }[], state: FleetState): void {
  for (const { serviceId } of services) {
    if (!state.services.has(serviceId)) plan.problems.push(`the service ${serviceId} is not on the chain`);
  }
}

function topUp(operator: string, level: bigint, funder: string, state: FleetState): Step[] {
  const cost = level - (state.balances.get(operator) ?? 0n);
  if (cost <= 0n || funder === operator) return [];
  const message = pack(MsgSendSchema, { fromAddress: funder, toAddress: operator, amount: [upokt(cost)] });
  return [{ actor: `supplier ${operator}`, change: `send the operator ${cost}upokt`, signer: funder, message, cost }];
}

/** The owner stakes and the operator sets the services, so that the operator's key never holds the stake. */
function planSupplier(plan: Plan, wanted: Supplier, state: FleetState, funding: (supplier: Supplier) => Step[]): void {
  const { ownerAddress, operatorAddress, stake, services } = wanted;
  const actor = `supplier ${operatorAddress}`;
  const current = state.suppliers.get(operatorAddress);
  if (isLeaving(plan, actor, current)) return;
  const [from, to] = [amountIn(current?.stake), amountIn(stake)];
  const owner = current?.ownerAddress ?? ownerAddress;
  const ownersPart = [from !== to && stakeChange(from, to), owner !== ownerAddress && `hand it to ${ownerAddress}`]
    .filter(Boolean)
    .join("; ");
  const operatorsPart = services.length > 0 ? servicesChange(current ? offeredServices(current) : [], services) : "";
  if (ownersPart || operatorsPart) requireMinimum(plan, actor, to, state.minStake.supplier);
  requireServices(plan, services, state);

  const messageBy = (signer: string, parts: Partial<Supplier>): Pick<Step, "actor" | "signer" | "message"> => ({
    actor,
    signer,
    message: pack(MsgStakeSupplierSchema, { signer, ownerAddress, operatorAddress, ...parts }),
  });
  const cost = positive(to - from) + state.stakingFee;
  if (ownersPart && operatorsPart && owner === operatorAddress) {
    plan.steps.push({ ...messageBy(owner, { stake, services }), change: `${ownersPart}; ${operatorsPart}`, cost });
    return;
  }
  if (ownersPart) plan.steps.push({ ...messageBy(owner, { stake }), change: ownersPart, cost });
  if (!operatorsPart) return;
  const step = { change: operatorsPart, cost: state.stakingFee, after: [actor], isOperators: true };
  plan.steps.push(...funding(wanted), { ...messageBy(operatorAddress, { services }), ...step });
}

function planGateway(plan: Plan, { address, stake }: Fleet["gateways"][number], state: FleetState): void {
  const actor = `gateway ${address}`;
  const current = state.gateways.get(address);
  if (isLeaving(plan, actor, current)) return;
  const [from, to] = [amountIn(current?.stake), amountIn(stake)];
  if (to < from) plan.remarks.push(`${actor} has ${from}upokt staked, and a gateway's stake cannot be lowered`);
  if (to <= from) return;
  requireMinimum(plan, actor, to, state.minStake.gateway);
  const message = pack(MsgStakeGatewaySchema, { address, stake });
  plan.steps.push({ actor, change: stakeChange(from, to), signer: address, message, cost: to - from });
}

function planApplication(plan: Plan, wanted: Fleet["applications"][number], state: FleetState): void {
  const { address, services, perSessionSpendLimit: limit } = wanted;
  const actor = `application ${address}`;
  const current = state.applications.get(address);
  if (isLeaving(plan, actor, current)) return;
  requireServices(plan, services, state);
  const serviceId = services[0]?.serviceId;
  const terms = [
    current?.serviceConfigs[0]?.serviceId !== serviceId && `use ${serviceId}`,
    limit && amountIn(limit) !== amountIn(current?.perSessionSpendLimit) && `limit a session to ${limit.amount}upokt`,
  ].filter(Boolean);
  const [from, asked] = [amountIn(current?.stake), amountIn(wanted.stake)];
  if (asked > from || terms.length > 0) {
    // The chain takes new terms only with a higher stake.
    const to = asked > from ? asked : from + 1n;
    requireMinimum(plan, actor, to, state.minStake.application);
    const message = pack(MsgStakeApplicationSchema, {
      address,
      stake: upokt(to),
      services,
      perSessionSpendLimit: limit,
    });
    const change = [stakeChange(from, to), ...terms].join("; ");
    plan.steps.push({ actor, change, signer: address, message, cost: to - from });
  } else if (asked < from) {
    plan.remarks.push(`${actor} has ${from}upokt staked, and an application's stake cannot be lowered`);
  }
  if (wanted.setsGateways) planDelegations(plan, address, wanted.gatewayAddresses, state);
}

function planDelegations(plan: Plan, appAddress: string, wanted: readonly string[], state: FleetState): void {
  const actor = `application ${appAddress}`;
  const current = state.applications.get(appAddress)?.delegateeGatewayAddresses ?? [];
  const step = { actor, signer: appAddress, cost: 0n };
  for (const gatewayAddress of current.filter((each) => !wanted.includes(each))) {
    const message = pack(MsgUndelegateFromGatewaySchema, { appAddress, gatewayAddress });
    plan.steps.push({ ...step, change: `undelegate from ${gatewayAddress}`, message, after: [actor] });
  }
  for (const gatewayAddress of new Set(wanted.filter((each) => !current.includes(each)))) {
    const gateway = `gateway ${gatewayAddress}`;
    if (!state.gateways.has(gatewayAddress) && !plan.steps.some((each) => each.actor === gateway)) {
      plan.problems.push(`${gateway} is neither on the chain nor in the file`);
    }
    const message = pack(MsgDelegateToGatewaySchema, { appAddress, gatewayAddress });
    plan.steps.push({ ...step, change: `delegate to ${gatewayAddress}`, message, after: [actor, gateway] });
  }
}

export function costsBySigner(steps: readonly Step[]): Map<string, bigint> {
  const costs = new Map<string, bigint>();
  for (const { signer, cost } of steps) costs.set(signer, (costs.get(signer) ?? 0n) + cost);
  return costs;
}

/** `funded` are the operators that the plan itself tops up. */
function withFundsChecked(plan: Plan, state: FleetState, funded: ReadonlyMap<string, bigint> = new Map()): Plan {
  for (const [signer, cost] of costsBySigner(plan.steps)) {
    const balance = funded.get(signer) ?? state.balances.get(signer) ?? 0n;
    if (balance >= cost) continue;
    const isOperator = plan.steps.some((step) => step.signer === signer && step.isOperators);
    const advice = isOperator ? "; operator_balance in the file tops operators up" : "";
    plan.problems.push(`${signer} has ${balance}upokt, and needs ${cost}upokt before fees${advice}`);
  }
  return { ...plan, problems: [...new Set(plan.problems)] };
}

/** An operator that has to sign is first topped up, by `funder` or else by its owner. */
export function planFleet(fleet: Fleet, state: FleetState, funder?: string): Plan {
  const plan: Plan = { steps: [], remarks: [], problems: [] };
  const level = amountIn(fleet.operatorBalance);
  const funded = new Map<string, bigint>();
  function funding({ operatorAddress, ownerAddress }: Supplier): Step[] {
    const steps = topUp(operatorAddress, level, funder ?? ownerAddress, state);
    if (steps.length > 0) funded.set(operatorAddress, level);
    return steps;
  }
  for (const supplier of fleet.suppliers) planSupplier(plan, supplier, state, funding);
  for (const gateway of fleet.gateways) planGateway(plan, gateway, state);
  for (const application of fleet.applications) planApplication(plan, application, state);
  return withFundsChecked(plan, state, funded);
}

export function planFunding(fleet: Fleet, state: FleetState, level: bigint, funder?: string): Plan {
  const steps = fleet.suppliers.flatMap((each) =>
    topUp(each.operatorAddress, level, funder ?? each.ownerAddress, state),
  );
  return withFundsChecked({ steps, remarks: [], problems: [] }, state);
}
