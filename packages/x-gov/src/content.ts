import type { Message } from "@bufbuild/protobuf";
import type { GenMessage } from "@bufbuild/protobuf/codegenv2";
import type { Any } from "@bufbuild/protobuf/wkt";
import { decode, isBlank, panic, sdkErrors, typeUrl } from "@satchel-chain/core";
import { invalidContent } from "./errors.js";
import { TextProposalSchema } from "./gen/cosmos.gov.v1beta1.js";
import { requireAtMost } from "./msgs/checks.js";
import type { GovSettings } from "./ports.js";

/** What a proposal of `cosmos.gov.v1beta1` holds. */
export interface Content extends Message {
  readonly title: string;
  readonly description: string;
}

/** A kind of content that still decodes, and has its checks, but that no proposal can carry out any more. */
export interface RetiredContent<Kind extends Content = Content> {
  readonly schema: GenMessage<Kind>;
  /** Throws if it is ill formed. `checkHeadings` is the check of the title and the description. */
  validate(content: Kind, checkHeadings: () => void): void;
}

const MAX_TITLE_BYTES = 140;
const MAX_DESCRIPTION_BYTES = 10_000;

function checkHeadings({ title, description }: Content): void {
  if (isBlank(title) || description === "") throw invalidContent("it needs a title and a description");
  requireAtMost(MAX_TITLE_BYTES, "title", title, invalidContent);
  requireAtMost(MAX_DESCRIPTION_BYTES, "description", description, invalidContent);
}

const text: RetiredContent = { schema: TextProposalSchema, validate: checkHeadings };

export function requireContent(packed: Any | undefined): Any {
  if (!packed) throw panic("the content is missing");
  return packed;
}

/** Opens content, and checks it. */
export function readContent(
  packed: Any,
  { retiredContent = [] }: GovSettings,
): { schema: GenMessage<Content>; content: Content } {
  const kind = [text, ...retiredContent].find(({ schema }) => typeUrl(schema) === packed.typeUrl);
  if (!kind) throw sdkErrors.txDecode(`${packed.typeUrl} is not a proposal's content`);
  const content = decode(kind.schema, packed.value);
  kind.validate(content, () => checkHeadings(content));
  return { schema: kind.schema, content };
}
