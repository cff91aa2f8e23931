import { defineState, type Index, keys, type State, type StateMap } from "@satchel-chain/core";
import { isUnbonding } from "@satchel-chain/x-shared/rules";
import { undelegationsOf } from "./delegations.js";
import { type Application, ApplicationSchema } from "./gen/index.js";

export const state: State = defineState("application");
export const applications: StateMap<string, Application> = state.map(1, keys.slashed, ApplicationSchema);

type Subset = Index<readonly [], string, Application>;
const subset = (prefix: number, includes: (application: Application) => boolean): Subset =>
  applications.index(prefix, keys.tuple<[]>(), (application) => (includes(application) ? [[] as const] : []));

export const unbonding: Subset = subset(2, isUnbonding);
export const transferring: Subset = subset(3, ({ pendingTransfer }) => pendingTransfer !== undefined);

/** After a merge, a gateway can be both delegated to and being left. pocketd leaves it out until that undelegation is pruned. */
export const byGateway: Index<string, string, Application> = applications.index(4, keys.string, (application) => {
  const leaving = undelegationsOf(application);
  return application.delegateeGatewayAddresses.filter((address) => !leaving.some(({ gateway }) => gateway === address));
});

export const byUndelegationHeight: Index<bigint, string, Application> = applications.index(
  5,
  keys.uint64,
  (application) => undelegationsOf(application).map(({ sessionEndHeight }) => sessionEndHeight),
);
