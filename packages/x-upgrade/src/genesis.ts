import { type Empty, EmptySchema } from "@bufbuild/protobuf/wkt";
import type { Genesis } from "@satchel-chain/core";
import { recordModuleVersions } from "./state.js";

/** The section is empty: plans belong to the heights of one chain, so an export leaves them behind. */
export const upgradeGenesis: Genesis<Empty> = {
  schema: EmptySchema,
  initial: () => ({}),
  validate() {},
  init: recordModuleVersions,
  export: () => ({}),
};
