import { make } from "@satchel-chain/core";
import { upokt } from "@satchel-chain/x-shared/rules";
import { expect, test } from "vitest";
import { ClaimProofStatus, ClaimSchema, ProofRequirementReason as Reason } from "../gen/index.js";
import { proofRequirement, proofSample } from "./proof-requirement.js";

const claim = make(ClaimSchema, { supplierOperatorAddress: "supplier", rootHash: Uint8Array.of(1) });
const seed = Uint8Array.of(2);
const sample = proofSample(claim, seed);

test.each([
  [100n, 0, Reason.THRESHOLD],
  [100n, 1, Reason.THRESHOLD],
  [99n, sample, Reason.PROBABILISTIC],
  [99n, sample - 1e-9, Reason.NOT_REQUIRED],
])("%s upokt of a threshold of 100, at a probability of %s", (worth, proofRequestProbability, reason) => {
  const params = { proofRequirementThreshold: upokt(100n), proofRequestProbability };
  expect(proofRequirement(claim, worth, seed, params)).toBe(reason);
});

test("a verdict on the proof changes the claim's draw", () => {
  expect(proofSample({ ...claim, proofValidationStatus: ClaimProofStatus.INVALID }, seed)).not.toBe(sample);
});
