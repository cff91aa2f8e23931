import type { DescFile, DescService } from "@bufbuild/protobuf";
import { Code, ConnectError } from "@connectrpc/connect";
import { make, type TypeRegistry } from "@satchel-chain/core";
import { RequestQuerySchema, ResponseQuerySchema } from "@satchel-chain/core/types/tendermint.abci";
import type { Engine } from "@satchel-chain/engine";
import type { ChainDescription } from "@satchel-chain/runtime";
import type { NodeFacts } from "../options.js";
import { invalidArgument, refusalOfStatus, statusOfRefusal, toStatus } from "../status.js";
import { takeTurn } from "../turns.js";
import { nodeService } from "./node.js";
import { descriptorService, interfaceService } from "./reflection.js";
import { tendermintService } from "./tendermint.js";
import { txService } from "./tx.js";

/** Every service of a node, as bytes in and bytes out. Each protocol is a thin layer over it. */
export interface Services {
  readonly services: readonly DescService[];
  readonly files: readonly DescFile[];
  readonly registry: TypeRegistry;
  /** Of every method. */
  readonly paths: ReadonlySet<string>;
  /** Whether the node answers this path, and not the application. */
  isLocal(path: string): boolean;
  /** A height of 0 is the latest. A call that is abandoned before its turn is not run. It throws only `ConnectError`s. */
  call(
    path: string,
    data: Uint8Array,
    height: bigint,
    isAbandoned?: () => boolean,
  ): Promise<{ value: Uint8Array; height: bigint }>;
}

const BROADCAST = "/cosmos.tx.v1beta1.Service/BroadcastTx";

/** Each file once, after those that it imports. */
export function withImports(roots: readonly DescFile[], found: Map<string, DescFile> = new Map()): DescFile[] {
  for (const file of roots) {
    if (found.has(file.name)) continue;
    withImports(file.dependencies, found);
    found.set(file.name, file);
  }
  return [...found.values()];
}

export function createServices(engine: Engine, description: ChainDescription, node: NodeFacts = {}): Services {
  const { registry } = description;
  const locals = [
    txService(engine, registry),
    tendermintService(engine, description.addresses, node),
    nodeService(engine, node),
    interfaceService(description),
    descriptorService(() => files),
  ];
  const answers = new Map(locals.flatMap((local) => local.answers));
  const services = [...description.queryServices, ...locals.map(({ service }) => service)];
  const files: DescFile[] = withImports([...description.files, ...services.map(({ file }) => file)]);

  const call: Services["call"] = async (path, data, height, isAbandoned) => {
    await takeTurn();
    if (isAbandoned?.()) throw new ConnectError("the caller has gone", Code.Canceled);
    const answer = answers.get(path);
    if (answer) return { value: await answer(data), height: height || (await engine.status()).latest.height };
    const response = await engine.abciQuery(make(RequestQuerySchema, { path, data, height }));
    if (response.code !== 0) throw statusOfRefusal(response);
    return response;
  };

  return {
    services,
    files,
    registry,
    paths: new Set(services.flatMap(({ typeName, methods }) => methods.map(({ name }) => `/${typeName}/${name}`))),
    isLocal: (path) => answers.has(path),
    call: (...asked) => call(...asked).catch((error) => Promise.reject(toStatus(error))),
  };
}

/** The engine, with `abciQuery` answering the tx, tendermint, node and reflection services too, as pocketd's does. */
export function withNodeServices(engine: Engine, description: ChainDescription, node?: NodeFacts): Engine {
  const services = createServices(engine, description, node);
  const abciQuery: Engine["abciQuery"] = async (request) => {
    const { path, data, height } = request;
    if (!services.isLocal(path)) return engine.abciQuery(request);
    try {
      if (path === BROADCAST) throw invalidArgument("a query cannot broadcast: use broadcast_tx_sync");
      return make(ResponseQuerySchema, await services.call(path, data, height));
    } catch (error) {
      return make(ResponseQuerySchema, { height, ...refusalOfStatus(toStatus(error)) });
    }
  };
  return new Proxy(engine, {
    get(target, name) {
      const member = name === "abciQuery" ? abciQuery : Reflect.get(target, name);
      return typeof member === "function" ? member.bind(target) : member;
    },
  });
}
