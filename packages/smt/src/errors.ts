/** A proof that cannot be read. */
export class MalformedProofError extends Error {
  override readonly name = "MalformedProofError";

  /** The Go library panics on this input rather than returning an error, and pocketd's result code shows which. */
  readonly goPanics: boolean;

  constructor(fault: string, { goPanics = false }: { goPanics?: boolean } = {}) {
    super(`invalid closest proof: ${fault}`);
    this.goPanics = goPanics;
  }
}
