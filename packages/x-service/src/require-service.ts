import { type Context, statusError } from "@satchel-chain/core";
import type { Service } from "@satchel-chain/x-shared/types";
import { notFound } from "./errors.js";
import { services } from "./state.js";

export function requireService(ctx: Context, id: string): Service {
  const service = services.get(ctx, id);
  if (!service) throw statusError("NotFound", notFound(JSON.stringify(id)));
  return service;
}
