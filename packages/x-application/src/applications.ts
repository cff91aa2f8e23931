import { type Context, type GrpcStatus, statusError } from "@satchel-chain/core";
import { notFound } from "./errors.js";
import type { Application } from "./gen/index.js";
import { applications } from "./state.js";

export function requireApplication(ctx: Context, address: string, status: GrpcStatus = "NotFound"): Application {
  const application = applications.get(ctx, address);
  if (!application) throw statusError(status, notFound(JSON.stringify(address)));
  return application;
}

export function setApplication(ctx: Context, application: Application): void {
  applications.set(ctx, application.address, application);
}
