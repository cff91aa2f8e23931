import { type Context, type Page, type QueryServer, type StateMap, statusError, withStatus } from "@satchel-chain/core";
import { requireAccountAddress } from "@satchel-chain/x-shared/rules";
import * as errors from "./errors.js";
import type { Claim, Proof, Query, QueryAllClaimsRequest, QueryAllProofsRequest } from "./gen/index.js";
import { proofParams } from "./params.js";
import { type ClaimKey, claims, claimsByEndHeight, claimsBySupplier, proofs } from "./state.js";

function requireSupplier(ctx: Context, address: string): void {
  withStatus("InvalidArgument", () => requireAccountAddress(ctx.chain, address, "supplier", errors.invalidAddress));
}

function requireSessionId(sessionId: string): void {
  if (sessionId === "") throw statusError("InvalidArgument", errors.invalidSessionId("it is empty"));
}

function find<V>(
  ctx: Context,
  map: StateMap<ClaimKey, V>,
  { sessionId, supplierOperatorAddress: supplier }: { sessionId: string; supplierOperatorAddress: string },
  notFound: (detail: string) => Error,
): V {
  requireSupplier(ctx, supplier);
  requireSessionId(sessionId);
  const found = map.get(ctx, [sessionId, supplier]);
  if (!found) throw statusError("NotFound", notFound(`${supplier} and session ${JSON.stringify(sessionId)}`));
  return found;
}

function pageOfClaims(ctx: Context, { filter, pagination }: QueryAllClaimsRequest): Page<Claim> {
  const load = <K>(page: Page<K>, keyOf: (entry: K) => ClaimKey): Page<Claim> => ({
    items: page.items.flatMap((entry) => claims.get(ctx, keyOf(entry)) ?? []),
    pagination: page.pagination,
  });
  switch (filter.case) {
    case "supplierOperatorAddress":
      return load(claimsBySupplier.page(ctx, pagination, { prefix: [filter.value] }), ([supplier, id]) => [
        id,
        supplier,
      ]);
    case "sessionEndHeight":
      return load(claimsByEndHeight.page(ctx, pagination, { prefix: [filter.value] }), ([, ...key]) => key);
    default:
      return claims.page(ctx, pagination, { prefix: [filter.value ?? ""] });
  }
}

function pageOfProofs(ctx: Context, { filter, pagination }: QueryAllProofsRequest): Page<Proof> {
  // pocketd looks an end height up in another spelling than it stores, so that filter matches nothing.
  return proofs.page(ctx, pagination, {
    prefix: [filter.case === "sessionId" ? filter.value : ""],
    filter: (_proof, [, supplier]) =>
      filter.case === "supplierOperatorAddress" ? supplier === filter.value : filter.case !== "sessionEndHeight",
  });
}

export const queryServer: QueryServer<typeof Query> = {
  params: (ctx) => ({ params: proofParams.get(ctx) }),
  claim: (ctx, request) => ({ claim: find(ctx, claims, request, errors.claimNotFound) }),
  proof: (ctx, request) => ({ proof: find(ctx, proofs, request, errors.proofNotFound) }),
  allClaims(ctx, request) {
    const { items, pagination } = withStatus("Internal", () => pageOfClaims(ctx, request));
    return { claims: items, pagination };
  },
  allProofs(ctx, request) {
    const { filter } = request;
    if (filter.case === "supplierOperatorAddress") requireSupplier(ctx, filter.value);
    if (filter.case === "sessionId") requireSessionId(filter.value);
    const { items, pagination } = withStatus("Internal", () => pageOfProofs(ctx, request));
    return { proofs: items, pagination };
  },
};
