import { parentPort } from "node:worker_threads";
import { runBatch } from "./batch.js";

parentPort?.on("message", runBatch);
