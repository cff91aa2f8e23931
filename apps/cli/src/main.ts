import { pocketBinary } from "@satchel-chain/node";
import { runCli } from "./program.js";

await runCli({ ...pocketBinary, name: "satchel" });
