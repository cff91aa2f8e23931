import { make } from "@satchel-chain/core";
import type { Params as SharedParams } from "@satchel-chain/x-shared/types";
import { type Application, UndelegatingGatewayListSchema } from "./gen/index.js";

/** A gateway that was left, and that may still sign for the sessions up to this one. */
export interface Undelegation {
  readonly gateway: string;
  readonly sessionEndHeight: bigint;
}

/** Oldest first. */
export const undelegationsOf = ({ pendingUndelegations }: Application): Undelegation[] =>
  Object.entries(pendingUndelegations).flatMap(([height, { gatewayAddresses }]) =>
    gatewayAddresses.map((gateway) => ({ gateway, sessionEndHeight: BigInt(height) })),
  );

export function withUndelegations(application: Application, undelegations: readonly Undelegation[]): Application {
  const pendingUndelegations: Application["pendingUndelegations"] = {};
  for (const { gateway, sessionEndHeight } of undelegations) {
    const earlier = pendingUndelegations[`${sessionEndHeight}`]?.gatewayAddresses ?? [];
    const gatewayAddresses = earlier.includes(gateway) ? earlier : [...earlier, gateway];
    pendingUndelegations[`${sessionEndHeight}`] = make(UndelegatingGatewayListSchema, { gatewayAddresses });
  }
  return { ...application, pendingUndelegations };
}

/** Delegating again cancels a pending undelegation. */
export const delegated = (application: Application, gateway: string): Application =>
  withUndelegations(
    { ...application, delegateeGatewayAddresses: [...application.delegateeGatewayAddresses, gateway] },
    undelegationsOf(application).filter((undelegation) => undelegation.gateway !== gateway),
  );

export const undelegated = (application: Application, gateway: string, sessionEndHeight: bigint): Application =>
  withUndelegations(
    {
      ...application,
      delegateeGatewayAddresses: application.delegateeGatewayAddresses.filter((each) => each !== gateway),
    },
    [...undelegationsOf(application), { gateway, sessionEndHeight }],
  );

/** How long after its session an undelegation is kept, so that proofs can still rebuild that session's ring. */
export const undelegationRetentionBlocks = (params: SharedParams): bigint =>
  params.gracePeriodEndOffsetBlocks + 2n * params.numBlocksPerSession;
