export { vestingAccountKinds } from "./account-kinds.js";
export { vestedContinuously, vestedPeriodically } from "./schedules.js";
