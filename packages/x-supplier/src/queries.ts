import {
  type ChainBasics,
  type Context,
  type Page,
  type QueryServer,
  statusError,
  withStatus,
} from "@satchel-chain/core";
import { requireAccountAddress, validateServiceId } from "@satchel-chain/x-shared/rules";
import type { Supplier } from "@satchel-chain/x-shared/types";
import { invalidAddress, notFound } from "./errors.js";
import type { Query, QueryAllSuppliersRequest } from "./gen/index.js";
import { supplierParams } from "./params.js";
import type { SupplierPorts } from "./ports.js";
import { hydrate } from "./records.js";
import { isInForce, schedule, suppliers } from "./state.js";

/** A dehydrated reply has the services in force, without their revenue shares, and no history. */
function present(ctx: Context, stored: Supplier, dehydrated: boolean): Supplier {
  const supplier = hydrate(ctx, stored);
  if (!dehydrated) return supplier;
  return { ...stored, services: supplier.services.map((service) => ({ ...service, revShare: [] })) };
}

function validateFilters(request: QueryAllSuppliersRequest, chain: ChainBasics): void {
  if (request.serviceId) validateServiceId(request.serviceId);
  if (request.operatorAddress)
    requireAccountAddress(chain, request.operatorAddress, "operator_address", invalidAddress);
  if (request.ownerAddress) requireAccountAddress(chain, request.ownerAddress, "owner_address", invalidAddress);
}

function pageOfService(ctx: Context, { serviceId, pagination }: QueryAllSuppliersRequest): Page<Supplier> {
  const page = schedule.pageEntries(ctx, pagination, { prefix: [serviceId] });
  const active = page.items.filter((entry) => isInForce(entry, ctx.height));
  const operators = new Set(active.map(([[, , operator]]) => operator));
  return { ...page, items: [...operators].flatMap((operator) => suppliers.get(ctx, operator) ?? []) };
}

export const supplierQueryServer: QueryServer<typeof Query, SupplierPorts> = {
  params: (ctx) => ({ params: supplierParams.get(ctx) }),

  supplier(ctx, { operatorAddress, dehydrated }) {
    const stored = suppliers.get(ctx, operatorAddress);
    if (!stored) throw statusError("NotFound", notFound(JSON.stringify(operatorAddress)));
    return { supplier: present(ctx, stored, dehydrated) };
  },

  allSuppliers(ctx, request) {
    const { serviceId, operatorAddress, ownerAddress, dehydrated } = request;
    withStatus("InvalidArgument", () => validateFilters(request, ctx.chain));
    if (operatorAddress && !serviceId && !ownerAddress) {
      const stored = suppliers.get(ctx, operatorAddress);
      return { supplier: stored ? [present(ctx, stored, dehydrated)] : [] };
    }
    const { items, pagination } = withStatus("Internal", () =>
      serviceId ? pageOfService(ctx, request) : suppliers.page(ctx, request.pagination),
    );
    // As in pocketd, the filters apply after the page is cut: a page may be short, and the total counts what they drop.
    const supplier = items
      .filter((each) => !operatorAddress || each.operatorAddress === operatorAddress)
      .filter((each) => !ownerAddress || each.ownerAddress === ownerAddress)
      .map((each) => present(ctx, each, dehydrated));
    return { supplier, pagination };
  },
};
