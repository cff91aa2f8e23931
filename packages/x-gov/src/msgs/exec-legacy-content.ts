import { type MsgHandler, typeUrl } from "@satchel-chain/core";
import { invalidContent, invalidSigner, noContentHandler } from "../errors.js";
import { TextProposalSchema } from "../gen/cosmos.gov.v1beta1.js";
import type { MsgExecLegacyContent, MsgExecLegacyContentResponse } from "../gen/index.js";
import { govAddress } from "../proposals.js";

/** Of the old kinds of content only text is left, and passing it does nothing. */
export const execLegacyContent: MsgHandler<MsgExecLegacyContent, MsgExecLegacyContentResponse> = {
  validate({ authority }, { addresses }) {
    addresses.account.toBinary(authority);
  },
  handle(ctx, { authority, content }) {
    if (authority !== govAddress(ctx)) throw invalidSigner(`expected ${govAddress(ctx)}, got ${authority}`);
    if (!content) throw invalidContent("the content is missing");
    if (content.typeUrl !== typeUrl(TextProposalSchema)) throw noContentHandler(content.typeUrl);
  },
};
