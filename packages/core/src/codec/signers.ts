import { type DescMessage, getOption, type MessageInitShape } from "@bufbuild/protobuf";
import { signer } from "../gen/cosmos/msg/v1/msg_pb.js";
import { type Field, type Fields, type Plan, planOf, valueIn } from "./plan.js";

const signerFields = new WeakMap<Plan, Field[]>();

/**
 * The addresses that must sign a message, as its `cosmos.msg.v1.signer` option names them. They are neither
 * checked nor deduplicated. Throws if the schema names no signer.
 */
export function signersOf<Desc extends DescMessage>(schema: Desc, message: MessageInitShape<Desc>): string[] {
  const signers: string[] = [];
  collect(planOf(schema), message as Fields, signers);
  return signers;
}

function collect(plan: Plan, message: Fields, signers: string[]): void {
  for (const field of signerFields.get(plan) ?? findSignerFields(plan)) {
    const value = valueIn(message, field);
    for (const item of field.shape === "list" ? ((value ?? []) as unknown[]) : [value]) {
      if (field.plan === undefined) signers.push((item ?? "") as string);
      else collect(field.plan, (item ?? {}) as Fields, signers);
    }
  }
}

function findSignerFields(plan: Plan): Field[] {
  const names = getOption(plan.desc, signer);
  if (names.length === 0) throw new Error(`${plan.typeName} has no cosmos.msg.v1.signer option`);
  const fields = names.map((name) => {
    const field = plan.fields.find((candidate) => candidate.name === name);
    if (field === undefined || field.shape === "map" || (field.kind !== "string" && field.kind !== "message")) {
      throw new Error(`the signer "${name}" of ${plan.typeName} is not one of its string or message fields`);
    }
    return field;
  });
  signerFields.set(plan, fields);
  return fields;
}
