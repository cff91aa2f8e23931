import { beforeAll, beforeEach } from "vitest";
import { stage } from "../../features/steps/world.js";
import "../../features/steps/actors.js";
import "../../features/steps/chain.js";
import "../../features/steps/relays.js";
import { suiteScope } from "../support/index.js";
import { echoBackend, QUIET, spawnLocalnet } from "./support.js";

const scope = suiteScope();
let snapshot: number;

beforeAll(async () => {
  stage.backend = await echoBackend(scope);
  stage.localnet = await spawnLocalnet([...QUIET, "--service", `echo=${stage.backend.url}`], { scope });
  await stage.localnet.dev("mining", { mode: "on-demand" });
  ({ snapshot } = await stage.localnet.dev("snapshot"));
});

beforeEach(async () => {
  await stage.localnet.dev("pass");
  await stage.localnet.dev("revert", { snapshot });
  stage.backend.seen.length = 0;
});

for (const load of Object.values(import.meta.glob("../../features/*.feature"))) await load();
