import { secp256k1 } from "@noble/curves/secp256k1.js";
import type { Group } from "../backend.js";
import { bytesToNumber, scalarToBytes } from "../scalar.js";

const { Point } = secp256k1;

const encode = (point: typeof Point.BASE): Uint8Array | undefined => (point.is0() ? undefined : point.toBytes(true));

export const group: Group = {
  decompress(point) {
    try {
      return Point.fromBytes(point).toBytes(false);
    } catch {
      return undefined;
    }
  },
  sumWithBase: (a, b, pointB) => encode(Point.BASE.mulAddUnsafe(a, Point.fromBytes(pointB), b)),
  sum: (a, pointA, b, pointB) => encode(Point.fromBytes(pointA).mulAddUnsafe(a, Point.fromBytes(pointB), b)),
  prepare: () => undefined,
  multiplySecret: (secret, point) => Point.fromBytes(point).multiply(bytesToNumber(secret)).toBytes(true),
  respond: (nonce, challenge, privateKey) =>
    scalarToBytes(Point.Fn.create(bytesToNumber(nonce) - challenge * bytesToNumber(privateKey))),
};
