import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { FileError, systemError } from "./error.js";

export const DEFAULT_MAX_BYTES: number = 8 * 2 ** 20;

export function tooLarge(file: string, maxBytes: number): FileError {
  const limit = maxBytes % 2 ** 20 === 0 ? `${maxBytes / 2 ** 20} MiB` : `${maxBytes} bytes`;
  return new FileError({ file }, `is larger than the limit of ${limit}`);
}

/** Reads in pieces, because a pipe does not tell its size and may never end. */
export function readBytes(file: string, maxBytes: number): Uint8Array {
  let fd: number | undefined;
  try {
    fd = openSync(file, "r");
    const { size } = fstatSync(fd);
    if (size > maxBytes) throw tooLarge(file, maxBytes);
    const pieces: Buffer[] = [];
    for (let total = 0; ; ) {
      const piece = Buffer.allocUnsafe(Math.max(size - total, 2 ** 16));
      const length = readSync(fd, piece);
      if (length === 0) return pieces.length === 1 ? (pieces[0] as Buffer) : Buffer.concat(pieces);
      total += length;
      if (total > maxBytes) throw tooLarge(file, maxBytes);
      pieces.push(length < 2 ** 16 ? Buffer.from(piece.subarray(0, length)) : piece.subarray(0, length));
    }
  } catch (cause) {
    throw systemError(file, cause);
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

/** Without a mark, UTF-16 shows in the zero bytes of its ASCII characters. UTF-8 text has none. */
function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const head = bytes.subarray(0, 1024);
  const zerosAt = (parity: number) => head.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (even + odd <= head.length / 16) return "utf-8";
  return odd > even ? "utf-16le" : "utf-16be";
}

export interface Decoded {
  /** Has no byte order mark, and only line feeds for line ends. */
  text: string;
  /** Whether some bytes were not Unicode, and became U+FFFD. That is harmless in a comment. */
  lossy: boolean;
}

function decodeBytes(bytes: Uint8Array): Decoded {
  const encoding = encodingOf(bytes);
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes), lossy: false };
  } catch {
    return { text: new TextDecoder(encoding).decode(bytes), lossy: true };
  }
}

export function decode(content: string | Uint8Array, file: string): Decoded {
  const { text, lossy } = typeof content === "string" ? { text: content, lossy: false } : decodeBytes(content);
  if (text.includes("\0")) throw new FileError({ file }, "is not text in UTF-8 or UTF-16");
  const bare = text.replace(/^\uFEFF+/, "");
  return { text: bare.includes("\r") ? bare.replace(/\r\n?/g, "\n") : bare, lossy };
}

export const NOT_UNICODE = "has a character in an unknown encoding; save the file as UTF-8";

/** A plain text file, such as a key or a mnemonic, however it was saved. Line ends become line feeds. */
export function readText(file: string, options: { maxBytes?: number } = {}): string {
  const { text, lossy } = decode(readBytes(file, options.maxBytes ?? DEFAULT_MAX_BYTES), file);
  if (lossy) throw new FileError({ file, line: text.slice(0, text.indexOf("\uFFFD")).split("\n").length }, NOT_UNICODE);
  return text;
}
