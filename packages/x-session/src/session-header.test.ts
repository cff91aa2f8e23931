import { addressesFor, make } from "@satchel-chain/core";
import { failureOf, testAccount } from "@satchel-chain/testkit";
import { expect, it } from "vitest";
import { SessionHeaderSchema } from "./gen/index.js";
import { validateSessionHeader } from "./session-header.js";

const valid = {
  applicationAddress: testAccount("app").address,
  serviceId: "eth",
  sessionId: "id",
  sessionStartBlockHeight: 1n,
  sessionEndBlockHeight: 2n,
};

it.each([
  [{}, undefined],
  [{ applicationAddress: "nobody", sessionId: "" }, "session/1105"],
  [{ sessionId: "", serviceId: "" }, "session/1108"],
  [{ serviceId: "e th" }, "shared/1108"],
  [{ sessionStartBlockHeight: 0n }, "session/1107"],
  [{ sessionEndBlockHeight: 1n }, "session/1107"],
])("a header with %o gives %s", (change, failure) => {
  const header = make(SessionHeaderSchema, { ...valid, ...change });
  expect(failureOf(() => validateSessionHeader(header, addressesFor("pokt")))).toBe(failure);
});
