import { type MsgHandler, mapError, sdkErrors, typeUrl } from "@satchel-chain/core";
import { requireContent } from "../content.js";
import { invalidSigner, noContentHandler } from "../errors.js";
import { TextProposalSchema } from "../gen/cosmos.gov.v1beta1.js";
import type { MsgExecLegacyContent, MsgExecLegacyContentResponse } from "../gen/index.js";
import type { GovPorts } from "../ports.js";
import { GOV } from "../state.js";

/** Of the old kinds of content only text is left, and passing it does nothing. */
export const execLegacyContent: MsgHandler<MsgExecLegacyContent, MsgExecLegacyContentResponse, GovPorts> = {
  validate({ authority }, { addresses }) {
    mapError(
      () => addresses.account.toBinary(authority),
      // Only an address of the wrong length has a code.
      (cause) =>
        sdkErrors.unknownAddress.is(cause)
          ? cause
          : new Error(`the authority ${JSON.stringify(authority)} is no address`),
    );
  },
  handle(ctx, { authority, content }, { auth }) {
    const expected = auth.ensureModuleAccount(ctx, GOV);
    if (authority !== expected) throw invalidSigner(`expected ${expected}, got ${authority}`);
    const kind = requireContent(content).typeUrl;
    if (kind !== typeUrl(TextProposalSchema)) throw noContentHandler(kind);
  },
};
