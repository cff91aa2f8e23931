export type { ChainOption } from "./chain/catalog.js";
export type { Source } from "./chain/reader.js";
export { type ClaimSelector, explainClaims } from "./explain/explain.js";
export type { ClaimExplanation, ExplanationStep, Payment, Role } from "./explain/explanation.js";
export { type Diff, type DiffOptions, diffParams } from "./params/diff.js";
export type { ParamFile } from "./params/file.js";
export type { Change, Finding, FindingKind } from "./params/findings.js";
export { listParams, type Param, type ParamList } from "./params/list.js";
export { type Assignments, exportParams, planChange } from "./params/plan.js";
