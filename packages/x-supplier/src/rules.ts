export { endServices, scheduleServices } from "./service-history.js";
