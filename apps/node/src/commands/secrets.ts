import { createInterface } from "node:readline";
import { Writable } from "node:stream";

let piped: string[] | undefined;

/** A line typed without echo or, when stdin is no terminal, its next line. */
export async function askSecret(what: string): Promise<string> {
  if (!process.stdin.isTTY) {
    piped ??= Buffer.concat(await process.stdin.toArray())
      .toString()
      .split(/\r?\n/);
    const line = piped.shift();
    if (!line) throw new Error(`expected the ${what.toLowerCase()} on stdin`);
    return line;
  }
  process.stderr.write(`${what}: `);
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = createInterface({ input: process.stdin, output, terminal: true });
  try {
    for await (const line of lines) return line;
    throw new Error("cancelled");
  } finally {
    lines.close();
    process.stderr.write("\n");
  }
}
