import { BoundedCache } from "@satchel-chain/core";
import type { Session } from "@satchel-chain/x-session/types";
import { RPCType } from "@satchel-chain/x-shared/types";

export interface Endpoint {
  /** The operator's address. */
  readonly supplier: string;
  readonly url: string;
  readonly rpcType: RPCType;
}

const HTTP_TYPES = [RPCType.JSON_RPC, RPCType.REST, RPCType.COMET_BFT];
const REMEMBERED_FAILURES = 10_000;
const AVOID_MS = 30_000;

/**
 * The session's endpoints of the wanted type. With `isGuess`, a supplier that has none of that type offers its
 * other HTTP ones.
 */
export function endpointsOf(session: Session, wanted: RPCType, isGuess: boolean): Endpoint[] {
  const scheme = wanted === RPCType.WEBSOCKET ? /^(?:wss?|https?):\/\//i : /^https?:\/\//i;
  return session.suppliers.flatMap(({ operatorAddress: supplier, services }) => {
    const offered = services
      .filter(({ serviceId }) => serviceId === session.header?.serviceId)
      .flatMap(({ endpoints }) => endpoints)
      .filter(({ url }) => scheme.test(url));
    const exact = offered.filter(({ rpcType }) => rpcType === wanted);
    const usable = exact.length > 0 || !isGuess ? exact : offered.filter(({ rpcType }) => HTTP_TYPES.includes(rpcType));
    return usable.map(({ url, rpcType }) => ({ supplier, url, rpcType }));
  });
}

export const endpointKey = ({ supplier, url }: Endpoint): string => `${supplier} ${url}`;

/** Spreads relays at random, and for a while passes over an endpoint that has failed. */
export class EndpointPicker {
  readonly #failedAt = new BoundedCache<string, number>(REMEMBERED_FAILURES);

  pick(endpoints: readonly Endpoint[]): Endpoint | undefined {
    const since = Date.now() - AVOID_MS;
    const healthy = endpoints.filter((endpoint) => (this.#failedAt.get(endpointKey(endpoint)) ?? 0) <= since);
    const pool = healthy.length > 0 ? healthy : endpoints;
    return pool[Math.floor(Math.random() * pool.length)];
  }

  failed(endpoint: Endpoint): void {
    this.#failedAt.set(endpointKey(endpoint), Date.now());
  }
}
