import { expect, it } from "vitest";
import { parsePlanInfo } from "./plan-info.js";

const FILE = "https://releases.example/node.tar.gz";
const DIGEST = "ab".repeat(32);
const infoOf = (url: unknown, platform = "linux/amd64") => JSON.stringify({ binaries: { [platform]: url } });

it.each([
  [FILE, undefined],
  [`${FILE}?checksum=sha256:${DIGEST}`, `sha256:${DIGEST}`],
  [`s3::${FILE}?checksum=${DIGEST}`, DIGEST],
  [`${FILE}?checksum=file:${FILE}.sums`, `file:${FILE}.sums`],
])("reads %s", (url, checksum) => {
  expect(parsePlanInfo(infoOf(url, "any"))).toEqual({ binaries: { any: { url, checksum } } });
  expect(parsePlanInfo(` ${url}\n`)).toEqual({ link: { url, checksum } });
});

it.each([
  [" ", "info: empty"],
  ["see the forum", "neither a URL nor JSON"],
  ["null", "at least one platform"],
  ['{"binaries":["x"]}', "at least one platform"],
  [infoOf(FILE, "linux"), "os/arch"],
  [infoOf("node.tar.gz"), 'info.binaries["linux/amd64"]: "node.tar.gz" is not'],
  [infoOf(7), "is not an http"],
  [infoOf(`${FILE}?checksum=crc:1`), "must use one of"],
  [infoOf(`${FILE}?checksum=sha512:${DIGEST}`), "128 hexadecimal digits"],
  [infoOf(`${FILE}?checksum=sha256:${"z".repeat(64)}`), "64 hexadecimal digits"],
])("refuses %s", (info, message) => {
  expect(() => parsePlanInfo(info)).toThrow(message);
});

it("can require checksums", () => {
  expect(() => parsePlanInfo(infoOf(FILE), { requireChecksum: true })).toThrow("needs ?checksum=");
});
