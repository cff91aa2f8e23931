import { amountOf, formatCoin, type MsgHandler, requirePackedAs, sdkErrors, unpack } from "@satchel-chain/core";
import { PubKeySchema as Ed25519Schema } from "@satchel-chain/core/types/cosmos.crypto.ed25519";
import { LegacyAminoPubKeySchema } from "@satchel-chain/core/types/cosmos.crypto.multisig";
import { PubKeySchema as Secp256k1Schema } from "@satchel-chain/core/types/cosmos.crypto.secp256k1";
import { PubKeySchema as Secp256r1Schema } from "@satchel-chain/core/types/cosmos.crypto.secp256r1";
import { secp256r1 } from "@satchel-chain/crypto";
import { ModuleCredentialSchema } from "@satchel-chain/x-auth/types";
import { requireDenom, requirePositive } from "../amounts.js";
import { operatorAccount } from "../consensus-key.js";
import { bond } from "../delegations.js";
import type { MsgCreateValidator, MsgCreateValidatorResponse } from "../gen/index.js";
import { checkNewValidator } from "../new-validator.js";
import { bondDenom } from "../params.js";
import type { StakingPorts } from "../ports.js";
import { addValidator, requireVacancy } from "../validators.js";
import { wording } from "../wording.js";

const PUBLIC_KEYS = [Ed25519Schema, Secp256k1Schema, Secp256r1Schema, LegacyAminoPubKeySchema, ModuleCredentialSchema];

export const createValidator: MsgHandler<MsgCreateValidator, MsgCreateValidatorResponse, StakingPorts> = {
  checkPacked({ pubkey }) {
    const point = unpack(pubkey, Secp256r1Schema)?.key;
    if (point?.length && !secp256r1.isPublicKey(point)) throw sdkErrors.txDecode("the key is not on the curve");
  },
  validate: ({ pubkey }) => requirePackedAs(pubkey, PUBLIC_KEYS, "a public key"),
  handle(ctx, msg, ports) {
    checkNewValidator(msg, ctx.chain.addresses);
    requireVacancy(ctx, msg);
    const value = requirePositive(msg.value, wording.badDelegation);
    requireDenom(value, bondDenom(ctx));

    const validator = addValidator(ctx, msg, ports);
    const delegator = operatorAccount(ctx.chain.addresses, msg.validatorAddress);
    bond(ctx, { delegator, validator, amount: amountOf(value), from: "account" }, ports);
    ctx.emitEvent("create_validator", { validator: msg.validatorAddress, amount: formatCoin(value) });
  },
};
