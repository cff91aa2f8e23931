// What a failed proposal stores. The words are those of pocketd v0.1.35 (MIT, © Pocket Network).

import { type Context, wording } from "@satchel-chain/core";
import { UPOKT } from "@satchel-chain/x-shared/rules";
import * as errors from "./errors.js";
import {
  MsgAddServiceSchema,
  MsgTransferServiceSchema,
  MsgUpdateParamSchema,
  MsgUpdateParamsSchema,
} from "./gen/index.js";
import { services } from "./state.js";

const { isDueTo, quoted, withStatusOf } = wording;
const POOR = "not enough funds to add service";

const ownerOf = (ctx: Context, id = ""): string => quoted(services.get(ctx, id)?.ownerAddress ?? "");

export const feeWords = {
  nothing: `account has no spendable coins: ${POOR}` as string,
  tooLittle: (balance: bigint, fee: bigint): string =>
    `account has ${balance}, but the service fee is ${fee}${UPOKT}: ${POOR}`,
};

export const serviceWording: readonly wording.Entry[] = [
  wording.of(MsgUpdateParamsSchema, ({ authority }, { ctx, error }) => [
    wording.withStatusOf(error, wording.badAuthority(ctx, authority)),
  ]),
  wording.of(MsgUpdateParamSchema, ({ authority }, { ctx, error }) => [
    wording.withStatusOf(error, wording.badAuthority(ctx, authority)),
  ]),
  wording.of(MsgAddServiceSchema, ({ ownerAddress, service }, { ctx, error, known }) => [
    known,
    withStatusOf(
      error,
      isDueTo(error, errors.invalidOwnerAddress) &&
        `existing owner address ${ownerOf(ctx, service?.id)} does not match the new owner address ${quoted(ownerAddress)}: invalid owner address`,
    ),
  ]),
  wording.of(MsgTransferServiceSchema, ({ ownerAddress, serviceId }, { ctx, error }) =>
    [
      isDueTo(error, errors.notFound) && `service ${quoted(serviceId)} not found: service not found`,
      isDueTo(error, errors.unauthorized) &&
        `signer ${quoted(ownerAddress)} is not the owner of service ${quoted(serviceId)} (owner: ${ownerOf(ctx, serviceId)}): unauthorized service operation`,
    ].map((row) => withStatusOf(error, row)),
  ),
];
