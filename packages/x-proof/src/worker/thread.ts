import { parentPort } from "node:worker_threads";
import { runJob } from "./job.js";

parentPort?.on("message", runJob);
