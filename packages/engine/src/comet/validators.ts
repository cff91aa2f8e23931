import { make } from "@satchel-chain/core";
import type { ValidatorUpdate } from "@satchel-chain/core/types/tendermint.abci";
import type { PublicKey } from "@satchel-chain/core/types/tendermint.crypto";
import { type Validator, ValidatorSchema } from "@satchel-chain/core/types/tendermint.types";
import { compareBytes, ed25519, secp256k1, toHex } from "@satchel-chain/crypto";

const MAX_TOTAL_POWER = (2n ** 63n - 1n) / 8n;

/** Throws when the key is missing or has the wrong length. */
export function consensusAddress(key: PublicKey | undefined): Uint8Array {
  if (key?.sum.case === undefined) throw new Error("a validator has no public key");
  return (key.sum.case === "ed25519" ? ed25519 : secp256k1).address(key.sum.value);
}

export function toValidator({ pubKey, power }: ValidatorUpdate): Validator {
  return make(ValidatorSchema, { address: consensusAddress(pubKey), pubKey, votingPower: power });
}

/** The new set, by falling power and then by address. A power of 0 removes. Throws where CometBFT would halt. */
export function updateValidators(
  current: Validator[],
  updates: readonly ValidatorUpdate[],
  keyTypes: readonly string[],
): Validator[] {
  if (updates.length === 0) return current;
  const members = new Map(current.map((validator) => [toHex(validator.address), validator]));
  const seen = new Set<string>();
  for (const validator of updates.map(toValidator)) {
    const address = toHex(validator.address);
    const keyType = validator.pubKey?.sum.case ?? "";
    const invalid = (why: string): Error => new Error(`validator ${address.toUpperCase()} ${why}`);
    if (seen.has(address)) throw invalid("is listed twice");
    seen.add(address);
    if (validator.votingPower < 0n) throw invalid("has a negative power");
    if (validator.votingPower === 0n) {
      if (!members.delete(address)) throw invalid("cannot be removed: it is not in the set");
    } else if (keyTypes.includes(keyType)) members.set(address, validator);
    else throw invalid(`has a ${keyType} key, which the consensus parameters do not allow`);
  }
  const next = [...members.values()];
  if (next.length === 0) throw new Error("the validator updates would leave no validator");
  if (next.reduce((total, { votingPower }) => total + votingPower, 0n) > MAX_TOTAL_POWER) {
    throw new Error(`the validators' total power is above the limit of ${MAX_TOTAL_POWER}`);
  }
  return next.sort((a, b) => Number(b.votingPower - a.votingPower) || compareBytes(a.address, b.address));
}
