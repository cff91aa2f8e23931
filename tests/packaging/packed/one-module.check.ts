import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { emptyProject } from "./project.js";

const APPLICATION = "pokt106dqklaakaw224jv3qw2ppgvdm6gsmwkcv6dd8";

const CASES = [
  {
    name: "session",
    field: "numSuppliersPerSession",
    bad: "0n",
    rule: `rules.sessionId(rules.sessionSeed({
      blockHash: new Uint8Array(32), serviceId: "anvil", applicationAddress: "${APPLICATION}", startHeight: 11n }))`,
    expected: createHash("sha3-256")
      .update(`${"\0".repeat(32)}.anvil.${APPLICATION}.\x0b${"\0".repeat(7)}`)
      .digest("hex"),
  },
  {
    name: "shared",
    field: "numBlocksPerSession",
    bad: "0n",
    rule: "rules.sessionEndHeight(params.defaults, 15n)",
    expected: "20",
  },
  {
    name: "proof",
    field: "proofRequestProbability",
    bad: "1.5",
    // A root whose sum is 20 and whose count is 2, at the easiest difficulty.
    rule: `rules.claimWorth(new Uint8Array(48).fill(20, 39, 40).fill(2, 47), new Uint8Array(32).fill(255),
      { computeUnitsToTokensMultiplier: 42n, computeUnitCostGranularity: 1n }).upokt`,
    expected: "840",
  },
  {
    name: "tokenomics",
    field: "mintRatio",
    bad: "2",
    rule: "rules.splitAmount(500n, params.defaults.mintEqualsBurnClaimDistribution!).supplier",
    expected: "350",
  },
];

test.each(CASES)(
  "the module $name alone runs its rules and validates its parameters",
  async ({ name, field, bad, rule, expected }) => {
    const project = emptyProject();
    await project.install(`@satchel-chain/x-${name}`);
    expect(existsSync(join(project.dir, "node_modules/@satchel-chain/runtime"))).toBe(false);
    project.write({
      "use.ts": `
      import assert from "node:assert/strict";
      import { createRegistry } from "@bufbuild/protobuf";
      import { addressesFor } from "@satchel-chain/core";
      import { ${name}Params as params, type Params } from "@satchel-chain/x-${name}";
      import * as rules from "@satchel-chain/x-${name}/rules";

      const chain = { addresses: addressesFor("pokt"), registry: createRegistry() };
      params.validate(params.defaults, chain);
      assert.throws(
        () => params.validate({ ...params.defaults, ${field}: ${bad} }, chain),
        /${field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)}/,
      );
      // @ts-expect-error: this compiles only if the types have decayed to any
      const wrong: Params = { ...params.defaults, ${field}: "many" };
      console.log(String(${rule}));`,
    });
    // everything.check.ts checks the declarations themselves.
    await project.compile("--skipLibCheck", "use.ts");
    expect((await project.node("use.js")).trim()).toBe(expected);
  },
);
