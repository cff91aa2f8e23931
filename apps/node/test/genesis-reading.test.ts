// pocketd v0.1.35's `genesis validate` accepts and refuses the same files, but for the slip in `initial_height`
// and the loosely typed time.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { command, tempHome } from "./harness.js";

const ADMIN = "pokt10d07y265gmmuvt4z0w9aw880jnsr700j8yv32t";
const maps = { id: "maps", name: "maps", compute_units_per_relay: "1", owner_address: ADMIN };
const groupWith = (member: object) => ({
  group_seq: "1",
  groups: [{ id: "1", admin: ADMIN, version: "1", total_weight: "1" }],
  group_members: [{ group_id: "1", member }],
});

async function validate(edits: Record<string, unknown>) {
  const home = tempHome();
  await command(`--home ${home} init one`);
  const file = join(home, "config/genesis.json");
  const genesis = JSON.parse(readFileSync(file, "utf8"));
  for (const [path, value] of Object.entries(edits)) {
    const steps = path.split(".");
    steps.slice(0, -1).reduce((table, step) => table[step], genesis)[steps.at(-1) as string] = value;
  }
  writeFileSync(file, JSON.stringify(genesis));
  return command(`genesis validate ${file}`);
}

test.each([
  [{ "app_state.service.serviceList": [maps] }, /^$/],
  [
    { "app_state.service.serviceList": [maps], "app_state.service.service_list": [maps, maps] },
    /service_list: is left out, since "serviceList"/,
  ],
  [{ "app_state.staking.params.historical_entries": null }, /^$/],
  [{ genesis_time: "2026-01-01 00:00:00+0100" }, /^$/],
  [{ note: "mine" }, /^Warning: .* note: unknown key/],
  [{ "consensus.params.block.time_iota_ms": "1000" }, /^Warning: .*block.time_iota_ms: unknown key/],
])("accepts %j", async (edits, stderr) => {
  expect(await validate(edits)).toMatchObject({ status: 0, stderr: expect.stringMatching(stderr) });
});

test.each([
  [{ "app_state.service.serviceList": [maps, maps] }, /maps/],
  [{ "app_state.service.params.add_service_fee.amount": null }, /amount: expected a number, got null/],
  [{ "app_state.staking.params.min_commission_rate": null }, /min_commission_rate: expected a number, got null/],
  [{ "app_state.group": groupWith({ weight: "1" }) }, /member.address/],
  [{ "app_state.group": groupWith({ weight: "1", address: null }) }, /member.address/],
  [{ "app_state.supplier.params.min_stake.denom": "UPOKT" }, /the denomination is "UPOKT", not upokt/],
  [{ initial_heigth: 5 }, /did you mean "initial_height"/],
])("refuses %j", async (edits, stderr) => {
  expect(await validate(edits)).toMatchObject({ status: 1, stderr: expect.stringMatching(stderr) });
});
