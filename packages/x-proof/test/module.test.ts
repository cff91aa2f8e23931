import { failureOf } from "@satchel-chain/testkit";
import { upokt } from "@satchel-chain/x-shared/rules";
import { describe, expect, test } from "vitest";
import { MsgUpdateParamSchema, MsgUpdateParamsSchema, proofParams, Query } from "../src/index.js";
import { rival, stranger, supplier, world } from "./world.js";

const { params } = world(1n).chain.exportGenesis().proof as { params: object };
const entry = (session_id: string, { address }: { address: string }, end: string) => ({
  supplier_operator_address: address,
  session_header: { session_id, session_end_block_height: end },
});
const claim = (...args: Parameters<typeof entry>) => ({ ...entry(...args), root_hash: "AQ==" });
const genesis = {
  params,
  claim_list: [claim("b1", supplier, "10"), claim("a2", rival, "20"), claim("a1", supplier, "20")],
  proof_list: [entry("c1", supplier, "10"), entry("d1", rival, "10")],
};

describe("queries", () => {
  const { chain } = world(2n, genesis);
  const ids = (list: { sessionHeader?: { sessionId: string } }[]) => list.map((each) => each.sessionHeader?.sessionId);

  test.each([
    [undefined, ["a1", "a2", "b1"], ["c1", "d1"]],
    [{ case: "supplierOperatorAddress", value: supplier.address }, ["a1", "b1"], ["c1"]],
    [{ case: "sessionId", value: "a" }, ["a1", "a2"], []],
    [{ case: "sessionId", value: "d1" }, [], ["d1"]],
    [{ case: "sessionEndHeight", value: 10n }, ["b1"], []],
  ] as const)("lists by a filter (%#)", (filter, claims, proofs) => {
    expect(ids(chain.query(Query.method.allClaims, { filter }).claims)).toEqual(claims);
    expect(ids(chain.query(Query.method.allProofs, { filter }).proofs)).toEqual(proofs);
  });

  test("pages through an index", () => {
    const filter = { case: "sessionEndHeight", value: 20n } as const;
    const first = chain.query(Query.method.allClaims, { filter, pagination: { limit: 1n } });
    const second = chain.query(Query.method.allClaims, { filter, pagination: { key: first.pagination?.nextKey } });
    expect([ids(first.claims), ids(second.claims)]).toEqual([["a1"], ["a2"]]);
  });

  test.each([
    [Query.method.claim, "a1", supplier.address, undefined],
    [Query.method.claim, "a", supplier.address, "NotFound"],
    [Query.method.claim, "", supplier.address, "InvalidArgument"],
    [Query.method.proof, "c1", supplier.address, undefined],
    [Query.method.proof, "c1", rival.address, "NotFound"],
    [Query.method.proof, "c1", "x", "InvalidArgument"],
  ])("finds one (%#)", (method, sessionId, supplierOperatorAddress, failure) => {
    expect(failureOf(() => chain.query(method, { sessionId, supplierOperatorAddress }))).toBe(failure);
  });
});

describe("genesis", () => {
  test("export, import and export again give the same", () => {
    const exported = world(1n, genesis).chain.exportGenesis().proof;
    expect(exported).toMatchObject({ claim_list: { length: 3 }, proof_list: { length: 2 } });
    expect(world(1n, exported).chain.exportGenesis().proof).toEqual(exported);
  });

  test.each([
    [{ claim_list: [entry("a", supplier, "1")] }, /claim_list\[0\].root_hash/],
    [{ claim_list: [claim("a", supplier, "1"), claim("a", supplier, "2")] }, /claim_list\[1\].*twice/],
    [{ proof_list: [entry("a", supplier, "1"), entry("a", supplier, "2")] }, /proof_list\[1\].*twice/],
    [{ params: { ...params, proof_missing_penalty: null } }, /proof_missing_penalty/],
  ])("names the bad field (%#)", (change, message) => {
    expect(() => world(1n, { ...genesis, ...change })).toThrow(message);
  });
});

describe("parameters", () => {
  const { chain } = world(1n);
  const { authority } = chain.ctx.chain;
  const float = (value: number) => ({ case: "asFloat", value }) as const;
  const coin = (amount: string, denom = "upokt") => ({ case: "asCoin", value: { amount, denom } }) as const;

  test.each([
    ["proof_request_probability", float(1), authority, undefined],
    ["proof_request_probability", float(1.01), authority, "proof/1120"],
    ["proof_request_probability", coin("1"), authority, "proof/1120"],
    ["proof_request_probability", undefined, authority, "proof/1120"],
    ["proof_submission_fee", coin("0"), authority, undefined],
    ["proof_missing_penalty", coin("-1"), authority, "proof/1120"],
    ["proof_requirement_threshold", coin("1", "stake"), authority, "proof/1120"],
    ["other", float(1), authority, "proof/1119"],
    ["proof_request_probability", float(1), "x", "proof/1101"],
    ["proof_request_probability", float(1), stranger.address, "InvalidArgument"],
  ])("%s (%#)", (name, asType, signer, failure) => {
    expect(failureOf(() => chain.deliver(MsgUpdateParamSchema, { authority: signer, name, asType }))).toBe(failure);
  });

  test("only the authority replaces them all", () => {
    const next = { ...proofParams.defaults, proofSubmissionFee: upokt(5n) };
    const update = (signer: string) => chain.deliver(MsgUpdateParamsSchema, { authority: signer, params: next });
    expect(failureOf(() => update(stranger.address))).toBe("PermissionDenied");
    update(authority);
    expect(chain.query(Query.method.params).params).toEqual(next);
  });
});
