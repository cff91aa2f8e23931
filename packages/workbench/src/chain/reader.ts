import type { JsonObject, Message } from "@bufbuild/protobuf";
import type { Client } from "@satchel-chain/client";
import type { Application } from "@satchel-chain/x-application/types";
import type { GrantAuthorization } from "@satchel-chain/x-authz/types";
import type { Gateway } from "@satchel-chain/x-gateway/types";
import type { RelayMiningDifficulty } from "@satchel-chain/x-service/types";
import type { Service, Params as SharedParams, Supplier } from "@satchel-chain/x-shared/types";
import type { Catalog, ParamModule } from "./catalog.js";

/** A node, or a genesis file's text or parsed JSON. */
export type Source = Client | { readonly genesis: string | JsonObject };

export interface Actors {
  readonly services: readonly Service[];
  readonly difficulties: readonly RelayMiningDifficulty[];
  readonly applications: readonly Application[];
  readonly suppliers: readonly Supplier[];
  readonly gateways: readonly Gateway[];
}

/** What the inflation of blocks follows from. Amounts are of the coin that validators stake. */
export interface Economy {
  readonly supply: bigint;
  readonly bonded: bigint;
  /** The present yearly rate, as a decimal's field. */
  readonly inflation: string;
}

export interface PastParams {
  readonly height: bigint;
  readonly params: Message;
}

/** A chain at one height, whatever it is read from. */
export interface Reader {
  readonly catalog: Catalog;
  readonly chainId: string;
  readonly height: bigint;
  /** Nanoseconds since 1970. The next block is no earlier. */
  readonly time: bigint;
  /** What the module's `Params` query answers. */
  live(module: ParamModule): Promise<Message>;
  /** The shared parameters in force at a height, which may lie ahead. */
  sharedAt(height: bigint): Promise<SharedParams>;
  /** Samples of earlier values, newest first, as far as the source has kept them. */
  past(module: ParamModule): Promise<PastParams[]>;
  /** Those that the authority has given. */
  grants(): Promise<GrantAuthorization[]>;
  /** The type URLs that the circuit breaker stops. */
  disabledTypes(): Promise<string[]>;
  actors(): Promise<Actors>;
  economy(): Promise<Economy>;
}
