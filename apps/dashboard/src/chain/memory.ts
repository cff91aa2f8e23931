/** Remembers answers, up to a count, and forgets the one that was used longest ago. A failure is not remembered. */
export class Memory<Value> {
  readonly #answers = new Map<string | number, Promise<Value>>();
  readonly #limit: number;

  constructor(limit: number) {
    this.#limit = limit;
  }

  get(key: string | number, ask: () => Promise<Value>): Promise<Value> {
    const known = this.#answers.get(key);
    const answer = known ?? ask();
    if (!known) answer.catch(() => this.#answers.get(key) === answer && this.#answers.delete(key));
    this.#answers.delete(key);
    this.#answers.set(key, answer);
    for (const oldest of this.#answers.keys()) {
      if (this.#answers.size <= this.#limit) break;
      this.#answers.delete(oldest);
    }
    return answer;
  }
}
