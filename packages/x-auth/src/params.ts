import { defineParams, type ModuleParams } from "@satchel-chain/core";
import { z } from "zod";
import { type Params, ParamsSchema } from "./gen/index.js";
import { state } from "./state.js";

const positive = z.bigint().min(1n);

export const authParams: ModuleParams<Params> = defineParams(state, ParamsSchema, {
  txSigLimit: positive.default(7n).describe("Most keys that may sign one transaction, multisig members included"),
  sigVerifyCostEd25519: positive.default(590n).describe("Cost of an ed25519 signature").meta({ unit: "gas" }),
  sigVerifyCostSecp256k1: positive
    .default(1000n)
    .describe("Cost of a secp256k1 signature; a secp256r1 one costs half")
    .meta({ unit: "gas" }),
  maxMemoCharacters: positive.default(256n).describe("Longest memo").meta({ unit: "bytes" }),
  txSizeCostPerByte: positive.default(10n).describe("Cost of each byte of a transaction").meta({ unit: "gas" }),
});
