import { describe, expect, it } from "vitest";
import { Holder, Node, Scalars } from "../../test/codec-schemas.js";
import { RequestSchema } from "../gen/tendermint.abci.js";
import { blank, blankByFields } from "./blank.js";
import { planOf } from "./plan.js";

describe.each([Scalars, Holder, Node, RequestSchema])("a blank $typeName", (schema) => {
  const plan = planOf(schema);

  it("is the same with and without compiled code", () => {
    expect(Object.entries(blank(plan))).toStrictEqual(Object.entries(blankByFields(plan)));
  });

  it("shares no list, map or oneof with another", () => {
    const [first, second] = [blank(plan), blank(plan)];
    const isContainer = (value) => typeof value === "object" && !ArrayBuffer.isView(value);
    expect(Object.keys(first).filter((key) => isContainer(first[key]) && first[key] === second[key])).toEqual([]);
  });
});
