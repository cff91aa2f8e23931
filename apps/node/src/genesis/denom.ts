import type { JsonObject, JsonValue } from "@bufbuild/protobuf";
import { isObject } from "./file.js";

/** What the Cosmos modules' defaults are counted in. */
export const PLACEHOLDER_DENOM = "stake";

function rename(value: JsonValue | undefined, denom: string): void {
  if (Array.isArray(value)) for (const item of value) rename(item, denom);
  if (!isObject(value)) return;
  for (const [key, inner] of Object.entries(value)) {
    if (/denom$/i.test(key) && inner === PLACEHOLDER_DENOM) value[key] = denom;
    else rename(inner, denom);
  }
}

/** Makes `denom` the one of stakes, minting, deposits and the invariant fee, where those still have the placeholder. */
export function setDefaultDenom(appState: JsonObject, denom: string): void {
  for (const name of ["staking", "mint", "gov", "crisis"]) rename(appState[name], denom);
}
