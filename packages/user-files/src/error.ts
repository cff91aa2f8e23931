import { printable, shorten } from "./printable.js";

/** The keys and list positions that lead to a value. */
export type Path = readonly (string | number)[];

export interface Place {
  file: string;
  line?: number | undefined;
  path?: Path | undefined;
}

function fieldName(path: Path): string {
  return path.map((step, i) => (typeof step === "number" ? `[${step}]` : `${i ? "." : ""}${shorten(step)}`)).join("");
}

/** A fault in a user's file. Its message is one printable line: `file:line: field: reason`. */
export class FileError extends Error {
  override readonly name = "FileError";
  readonly file: string;
  readonly line: number | undefined;
  readonly path: Path;
  readonly reason: string;

  constructor({ file, line, path = [] }: Place, reason: string, options?: ErrorOptions) {
    const parts = [line === undefined ? file : `${file}:${line}`, shorten(fieldName(path), 300), shorten(reason, 600)];
    super(printable(parts.filter(Boolean).join(": ")), options);
    this.file = file;
    this.line = line;
    this.path = [...path];
    this.reason = reason;
  }
}

/** Goes by name, so it holds when two versions of this package are installed. */
export function isFileError(error: unknown): error is FileError {
  return error instanceof Error && error.name === "FileError";
}

const SYSTEM_FAULTS: Record<string, string> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "a part of the path is not a folder",
  EISDIR: "is a folder, not a file",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EEXIST: "already exists",
  ENOSPC: "the disk is full",
  EROFS: "the file system is read-only",
};

export const errorCode = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? "";

export function systemError(file: string, cause: unknown): FileError {
  if (isFileError(cause)) return cause;
  return new FileError({ file }, SYSTEM_FAULTS[errorCode(cause)] ?? (cause as Error).message, { cause });
}
