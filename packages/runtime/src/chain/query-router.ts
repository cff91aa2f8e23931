import { type Context, decode, encode, mapError } from "@satchel-chain/core";
import type { WiredModule } from "./wire.js";

export type QueryRoute = (ctx: Context, request: Uint8Array) => Uint8Array;

/** Handlers by gRPC path, such as `/pocket.session.Query/GetSession`. */
export function createQueryRoutes(modules: readonly WiredModule[]): Map<string, QueryRoute> {
  const routes = new Map<string, QueryRoute>();
  for (const { module, ports, logger } of modules) {
    for (const { service, handlers } of module.queries ?? []) {
      for (const { name, localName, input, output } of service.methods) {
        const path = `/${service.typeName}/${name}`;
        if (routes.has(path)) throw new Error(`two modules answer ${path}`);
        routes.set(path, (ctx, bytes) => {
          const request = mapError(
            () => decode(input, bytes),
            (error) => new Error(`malformed request: ${error.message}`),
          );
          return encode(output, handlers[localName]?.(ctx.with({ logger }), request, ports) ?? {});
        });
      }
    }
  }
  return routes;
}
