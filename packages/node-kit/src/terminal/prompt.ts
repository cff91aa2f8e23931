import { createInterface } from "node:readline";
import { Writable } from "node:stream";

const MAX_PIPED_BYTES = 64 << 20;
const LINE_FEED = 0x0a;

let source: AsyncIterator<Buffer> | undefined;
/** What came after the last line that was asked for. */
let unread: Buffer = Buffer.alloc(0);

/** Takes stdin up to and with the byte `last`, or to its end. */
async function take(last?: number): Promise<Buffer> {
  source ??= process.stdin[Symbol.asyncIterator]();
  const pieces: Buffer[] = [];
  // A file has neither method. A pipe that stays open must not keep the program alive once it has its answer.
  process.stdin.ref?.();
  try {
    for (let size = 0; ; ) {
      const end = (last === undefined ? 0 : unread.indexOf(last) + 1) || undefined;
      const piece = unread.subarray(0, end);
      unread = unread.subarray(piece.length);
      pieces.push(piece);
      size += piece.length;
      if (size > MAX_PIPED_BYTES) throw new Error(`stdin has more than ${MAX_PIPED_BYTES >> 20} MiB`);
      const next = end === undefined ? await source.next() : undefined;
      if (!next || next.done) return Buffer.concat(pieces);
      unread = next.value;
    }
  } finally {
    process.stdin.unref?.();
  }
}

/** All that is left of stdin. */
export const readStdin = (): Promise<Buffer> => take();

let lastLine: Promise<unknown> = Promise.resolve();

/** It does not wait for the end of the input, which `yes` never reaches. */
async function nextPipedLine(): Promise<string | undefined> {
  const reading = lastLine.then(() => take(LINE_FEED));
  lastLine = reading;
  const line = await reading;
  return line.length === 0 ? undefined : new TextDecoder().decode(line).replace(/\r?\n$/, "");
}

function typedLine(prompt: string, secret: boolean): Promise<string | undefined> {
  const output = secret ? new Writable({ write: (_chunk, _encoding, done) => done() }) : process.stderr;
  const terminal = createInterface({ input: process.stdin, output, terminal: true });
  if (secret) process.stderr.write(prompt);
  return new Promise<string | undefined>((resolve) => {
    terminal.once("close", () => resolve(undefined)).question(prompt, resolve);
  }).finally(() => {
    terminal.close();
    if (secret) process.stderr.write("\n");
  });
}

/** A typed line or, when stdin is no terminal, its next line. Nothing at the end of input. */
export const ask = (prompt: string, { secret = false }: { secret?: boolean } = {}): Promise<string | undefined> =>
  process.stdin.isTTY ? typedLine(prompt, secret) : nextPipedLine();

/** Asks without echo. At a terminal, `twice` guards against a slip. */
export async function askSecret(what: string, { twice = false }: { twice?: boolean } = {}): Promise<string> {
  const answer = await ask(`Enter the ${what}: `, { secret: true });
  if (answer === undefined) throw new Error(process.stdin.isTTY ? "cancelled" : `expected the ${what} on stdin`);
  if (twice && process.stdin.isTTY && answer !== (await askSecret(`${what} again`))) {
    throw new Error(`the two entries of the ${what} differ`);
  }
  return answer;
}

/** Throws unless the answer is yes. */
export async function confirm(question: string): Promise<void> {
  const answer = await ask(`${question} [y/N] `);
  if (!/^y(es)?$/i.test(answer?.trim() ?? "")) throw new Error(`not confirmed: ${question} Answer y, or pass --yes`);
}
