export interface Download {
  readonly url: string;
  /** From the URL's `checksum` parameter, such as `sha256:9f86…`. Without it nobody can tell that the file was swapped. */
  readonly checksum: string | undefined;
}

/** A plan's `info` lists a download for each platform (`linux/amd64`, or `any`), or links to a file with that list. */
export type PlanInfo = { readonly binaries: Readonly<Record<string, Download>> } | { readonly link: Download };

export interface PlanInfoOptions {
  /** False by default: Pocket's own plans have no checksums. */
  readonly requireChecksum?: boolean | undefined;
}

const HEX_DIGITS = new Map([
  ["md5", 32],
  ["sha1", 40],
  ["sha256", 64],
  ["sha512", 128],
]);
const PLATFORM = /^(?:any|[a-z0-9]+\/[a-z0-9]+)$/i;
/** Cosmovisor lets a URL name its downloader first, as in `s3::https://…`. */
const DOWNLOAD = /^(?:[a-z0-9]+::)?((?:https?|file):\/\/\S+)$/i;

function checksumProblem(checksum: string): string | undefined {
  // This one names a file of checksums.
  if (checksum.startsWith("file:"))
    return DOWNLOAD.test(checksum.slice("file:".length)) ? undefined : "names no file's URL";
  const colon = checksum.indexOf(":");
  const digest = checksum.slice(colon + 1);
  const algorithm = colon < 0 ? undefined : checksum.slice(0, colon);
  const lengths = [...HEX_DIGITS].filter(([name]) => name === (algorithm ?? name)).map(([, length]) => length);
  if (lengths.length === 0) return `must use one of ${[...HEX_DIGITS.keys()].join(", ")}`;
  const isDigest = /^[0-9a-f]+$/i.test(digest) && lengths.includes(digest.length);
  return isDigest ? undefined : `must have ${lengths.join(" or ")} hexadecimal digits`;
}

function readDownload(field: string, url: unknown, { requireChecksum }: PlanInfoOptions): Download {
  const address = typeof url === "string" ? DOWNLOAD.exec(url)?.[1] : undefined;
  if (typeof url !== "string" || address === undefined || !URL.canParse(address)) {
    throw new Error(`${field}: ${JSON.stringify(url)} is not an http, https or file URL`);
  }
  const checksum = new URL(address).searchParams.get("checksum") || undefined;
  if (checksum === undefined && requireChecksum) throw new Error(`${field}: the URL needs ?checksum=sha256:…`);
  const problem = checksum && checksumProblem(checksum);
  if (problem) throw new Error(`${field}: the checksum ${problem}`);
  return { url, checksum };
}

/** Reads and checks what Cosmovisor would download. It fetches nothing. Throws an error that names the field. */
export function parsePlanInfo(info: string, options: PlanInfoOptions = {}): PlanInfo {
  const text = info.trim();
  if (text === "") throw new Error("info: empty");
  if (DOWNLOAD.test(text)) return { link: readDownload("info", text, options) };

  let binaries: unknown;
  try {
    binaries = JSON.parse(text)?.binaries;
  } catch (cause) {
    throw new Error("info: neither a URL nor JSON", { cause });
  }
  const entries = typeof binaries === "object" && !Array.isArray(binaries) ? Object.entries(binaries ?? {}) : [];
  if (entries.length === 0) throw new Error("info.binaries: must map at least one platform to a URL");
  const downloads = entries.map(([platform, url]): [string, Download] => {
    const field = `info.binaries[${JSON.stringify(platform)}]`;
    if (!PLATFORM.test(platform)) throw new Error(`${field}: a platform is "any" or os/arch, such as linux/amd64`);
    return [platform, readDownload(field, url, options)];
  });
  return { binaries: Object.fromEntries(downloads) };
}
