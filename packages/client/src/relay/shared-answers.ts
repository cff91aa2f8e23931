import type { BoundedCache } from "@satchel-chain/core";

/** Callers that overlap share one look-up, and a failure is not kept. */
export function cached<V>(cache: BoundedCache<string, Promise<V>>, key: string, load: () => Promise<V>): Promise<V> {
  const known = cache.get(key);
  if (known) return known;
  const answer = cache.set(key, load());
  answer.catch(() => cache.delete(key));
  return answer;
}
