import type { DescMessage } from "@bufbuild/protobuf";

const NOT_UTF8 = /\p{Surrogate}/u;
/** pocketd is built without the code of one legacy package. */
const HAS_GENERATED_CODE = /^cosmos\.(?!gov\.v1beta1\.)/;
/** Its look-up of signers does not know these, and passes over their bytes. */
const UNSEEN = /^ibc\.core\.channel\.v1\.(?:Upgrade|UpgradeFields|ErrorReceipt)$/;

function holdsOtherText(value: unknown, unseen?: RegExp): boolean {
  if (typeof value === "string") return NOT_UTF8.test(value);
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return false;
  if (Array.isArray(value)) return value.some((item) => holdsOtherText(item, unseen));
  if (unseen?.test((value as { $typeName?: string }).$typeName ?? "")) return false;
  for (const key in value) if (key !== "$typeName" && holdsOtherText(value[key as keyof object], unseen)) return true;
  return false;
}

/**
 * To find a message's signers or spell it for signing, the Cosmos SDK decodes it a second time. For the SDK's own types
 * it has generated code, which takes any text. The others go through reflection, which takes only UTF-8.
 */
export function requireReadableText(
  { typeName }: DescMessage,
  message: object,
  purpose: "signers" | "signing" = "signing",
): void {
  if (!HAS_GENERATED_CODE.test(typeName) && holdsOtherText(message, purpose === "signers" ? UNSEEN : undefined)) {
    throw new Error(`${typeName} holds text that is not UTF-8`);
  }
}
