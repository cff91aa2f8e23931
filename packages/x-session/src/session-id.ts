import { concatBytes, sha3_256, toHex, utf8ToBytes } from "@satchel-chain/crypto";

export interface SessionIdentity {
  /** The hash of the session's first block. */
  readonly blockHash: Uint8Array;
  readonly serviceId: string;
  readonly applicationAddress: string;
  readonly startHeight: bigint;
}

/** The bytes from which a session's id and its choice of suppliers both follow. */
export function sessionSeed({ blockHash, serviceId, applicationAddress, startHeight }: SessionIdentity): Uint8Array {
  const height = new Uint8Array(8);
  new DataView(height.buffer).setBigInt64(0, startHeight, true);
  return concatBytes(blockHash, utf8ToBytes(`.${serviceId}.${applicationAddress}.`), height);
}

/** 64 hexadecimal digits. */
export const sessionId = (seed: Uint8Array): string => toHex(sha3_256(seed));
