import { make } from "@satchel-chain/core";
import { describe, expect, test, vi } from "vitest";
import { ClaimProofStatus, MsgCreateClaimSchema, MsgSubmitProofSchema, proofMsgServer, Query } from "../src/index.js";
import { warmUpPrechecker } from "../src/validate-proofs.js";
import { type Job, runJob, VALID } from "../src/worker/job.js";
import { createPrechecker, MAX_BACKLOG_BYTES } from "../src/worker/prechecker.js";
import { from, header, type Service, serve, stranger, supplier, world } from "./world.js";

/** A claim whose proof has been seen ahead of its block, and so waits in `jobs`. */
function anticipated(service?: Service) {
  const jobs: Job[] = [];
  const prechecker = createPrechecker((job) => jobs.push(job));
  const { chain, facts, ports } = world(12n, undefined, { prechecker });
  const { rootHash, proof } = serve(service);
  chain.deliver(MsgCreateClaimSchema, { ...from, rootHash });
  chain.advanceTo(16n);
  const msg = make(MsgSubmitProofSchema, { ...from, proof });
  proofMsgServer.submitProof.anticipate?.(chain.ctx, msg, ports);
  expect(jobs).toHaveLength(1);

  function verdict() {
    chain.deliver(MsgSubmitProofSchema, msg);
    chain.advanceTo(17n);
    const named = { sessionId: header.sessionId, supplierOperatorAddress: supplier.address };
    return chain.query(Query.method.claim, named).claim?.proofValidationStatus;
  }
  return { job: jobs[0]!, jobs, prechecker, facts, verdict };
}

test("a prechecker is told to get ready once there is a claim", () => {
  const prechecker = { ...createPrechecker(() => {}), prepare: vi.fn() };
  const { chain, ports } = world(12n, undefined, { prechecker });
  const idle = () => [...warmUpPrechecker(chain.ctx, ports)].map((task) => task(chain.ctx));
  idle();
  expect(prechecker.prepare).not.toHaveBeenCalled();
  chain.deliver(MsgCreateClaimSchema, { ...from, rootHash: serve().rootHash });
  idle();
  expect(prechecker.prepare).toHaveBeenCalledOnce();
});

describe("a proof that is checked ahead", () => {
  test.each([
    [{}, true, ClaimProofStatus.VALIDATED],
    [{}, false, ClaimProofStatus.VALIDATED],
    [{ responder: stranger }, true, ClaimProofStatus.INVALID],
    [{ responder: stranger }, false, ClaimProofStatus.INVALID],
  ])("has the same verdict whether or not the worker got to it (%#)", (service, isRun, status) => {
    const { job, verdict } = anticipated(service);
    if (isRun) runJob(job);
    expect(verdict()).toBe(status);
  });

  test("is not checked again by its block", () => {
    const { job, verdict } = anticipated({ responder: stranger });
    Atomics.store(job.status, 0, VALID);
    expect(verdict()).toBe(ClaimProofStatus.VALIDATED);
  });

  test("is judged afresh when the ring has changed since", () => {
    const { job, facts, verdict } = anticipated();
    runJob(job);
    facts.application.delegateeGatewayAddresses = [];
    expect(verdict()).toBe(ClaimProofStatus.INVALID);
  });

  test("is found valid under no other facts", () => {
    const { job, prechecker } = anticipated();
    runJob(job);
    const other = Uint8Array.of(1);
    const { supplierKey } = job.facts;
    for (const change of [
      ...["proof", "rootHash", "path"].map((name) => ({ [name]: other })),
      { ringKeys: [other] },
      { supplierKey: { ...supplierKey, bytes: other } },
      { supplierKey: { ...supplierKey, curve: "ed25519" as const } },
    ]) {
      expect(prechecker.foundValid({ ...job.facts, ...change })).toBe(false);
    }
    expect(prechecker.foundValid(job.facts)).toBe(true);
  });

  test("is queued once, and only while the backlog has room", () => {
    const { job, jobs, prechecker } = anticipated();
    const another = { ...job.facts, path: new Uint8Array(32) };
    prechecker.begin(job.facts);
    Atomics.store(job.backlog, 0, MAX_BACKLOG_BYTES);
    prechecker.begin(another);
    expect(jobs).toHaveLength(1);
    runJob(job);
    prechecker.begin(another);
    expect(jobs).toHaveLength(2);
  });
});
