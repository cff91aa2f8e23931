import { type QueryServer, statusError } from "@satchel-chain/core";
import type { Query } from "./gen/index.js";
import { slashingParams } from "./params.js";
import { signingInfos } from "./state.js";

export const slashingQueries: QueryServer<typeof Query> = {
  params: (ctx) => ({ params: slashingParams.get(ctx) }),
  signingInfo(ctx, { consAddress }) {
    if (consAddress === "") throw statusError("InvalidArgument", "the consensus address is empty");
    const valSigningInfo = signingInfos.get(ctx, consAddress);
    if (!valSigningInfo) throw statusError("NotFound", `${consAddress} has never been bonded`);
    return { valSigningInfo };
  },
  signingInfos(ctx, request) {
    const { items, pagination } = signingInfos.page(ctx, request.pagination);
    return { info: items, pagination };
  },
};
