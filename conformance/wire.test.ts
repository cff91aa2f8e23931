import { readFileSync } from "node:fs";
import { type DescField, ScalarType } from "@bufbuild/protobuf";
import { pocketChain } from "@satchel-chain/app";
import { describeChain } from "@satchel-chain/runtime";
import { expect, test } from "vitest";

const wire = JSON.parse(readFileSync(new URL("data/wire.json", import.meta.url), "utf8"));
const { files, msgServices, queryServices } = describeChain(pocketChain());

const typeOf = (field: DescField) =>
  field.message?.typeName ?? field.enum?.typeName ?? ScalarType[field.scalar!].toLowerCase();

test("every message that pocketd knows has its field names, numbers and types", () => {
  const shared = files.flatMap((file) => file.messages).filter(({ typeName }) => typeName in wire.messages);
  expect(shared.length).toBeGreaterThan(500);
  for (const { typeName, fields } of shared) {
    const recorded: { name: string; number: number; type: string; map?: boolean }[] = wire.messages[typeName];
    const ours = fields.map((field) => [field.number, field.name, field.fieldKind === "map" ? "map" : typeOf(field)]);
    const theirs = recorded.map(({ number, name, type, map }) => [number, name, map ? "map" : type]);
    expect({ [typeName]: ours.sort() }).toEqual({ [typeName]: theirs.sort() });
  }
});

test("the chain serves every method of Pocket's own services", () => {
  const served = [...msgServices, ...queryServices].flatMap(({ typeName, methods }) =>
    methods.map(({ name }) => `${typeName}/${name}`),
  );
  const recorded = Object.entries<object>(wire.services)
    .filter(([service]) => service.startsWith("pocket."))
    .flatMap(([service, methods]) => Object.keys(methods).map((method) => `${service}/${method}`));
  expect(served.filter((path) => path.startsWith("pocket.")).sort()).toEqual(recorded.sort());
});
