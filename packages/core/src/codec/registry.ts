import type { DescMessage } from "@bufbuild/protobuf";
import { quote } from "./plan.js";

/** Finds the schema of what an Any holds. A protobuf-es `Registry` is one. */
export interface TypeRegistry {
  getMessage(typeName: string): DescMessage | undefined;
}

/** As in the SDK, a type URL is a slash and a name, with no host. */
export function resolve(url: string, registry: TypeRegistry | undefined): DescMessage {
  if (registry === undefined) throw new Error(`a type registry is needed to look up ${quote(url)}`);
  const schema = url.startsWith("/") ? registry.getMessage(url.slice(1)) : undefined;
  if (schema === undefined) throw new Error(`unknown type URL ${quote(url)}`);
  return schema;
}
