// What a failed proposal stores. The words are those of pocketd v0.1.35 (MIT, © Pocket Network).
import { wording } from "@satchel-chain/core";
import { MsgUpdateParamSchema, MsgUpdateParamsSchema } from "./gen/index.js";

const { quoted } = wording;

/** Claims and proofs fail with these, so they are attached to their errors. */
export const sessionWords = {
  tooEarly: (height: bigint, latest: bigint): string =>
    `block height ${height} is ahead of the last committed block height ${latest}: error during session hydration`,
  noApplication: (address: string, start: bigint): string =>
    `could not find app with address ${quoted(address)} at height ${start}: application for session not found not found `,
  inactive: (address: string, sessionId: string): string =>
    `application ${quoted(address)} is not active for session ${sessionId}: application is not active`,
  otherService: (address: string, serviceId: string): string =>
    `application ${quoted(address)} not staked for service ID ${quoted(serviceId)}: application in session not staked for requested service`,
  noSuppliers: (serviceId: string, start: bigint): string =>
    `could not find suppliers for service ${serviceId} at height ${start}: no suppliers not found for session`,
};

export const sessionWording: readonly wording.Entry[] = [
  wording.of(MsgUpdateParamsSchema, ({ authority }, { ctx, error }) => [
    wording.withStatusOf(error, wording.badAuthority(ctx, authority)),
  ]),
  wording.of(MsgUpdateParamSchema, ({ authority }, { ctx, error }) => [
    wording.withStatusOf(error, wording.badAuthority(ctx, authority)),
  ]),
];
