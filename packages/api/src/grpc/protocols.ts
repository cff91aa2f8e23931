// gRPC, gRPC-Web and Connect, on any Node server.
import type { EventEmitter } from "node:events";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Http2ServerRequest, Http2ServerResponse } from "node:http2";
import { createRegistry, type DescMethod, type DescMethodUnary, fromBinary, toBinary } from "@bufbuild/protobuf";
import { EmptySchema } from "@bufbuild/protobuf/wkt";
import { type ConnectRouter, type ConnectRouterOptions, createConnectRouter } from "@connectrpc/connect";
import type { UniversalHandler } from "@connectrpc/connect/protocol";
import {
  compressionGzip,
  universalRequestFromNodeRequest,
  universalResponseToNodeResponse,
} from "@connectrpc/connect-node";
import type { Backlog } from "../backlog.js";
import type { CallLimits } from "../call-limits.js";
import { CALL_BYTES, type Intake, type Tally } from "../intake.js";
import type { Services } from "../services/index.js";
import { HEIGHT_HEADER, readHeight } from "../status.js";
import { routeReflection } from "./server-reflection.js";

type Request = IncomingMessage | Http2ServerRequest;
type Response = ServerResponse | Http2ServerResponse;

/** Gives nothing, and leaves the response alone, for a path that is not a method's. */
export type ProtocolHandler = (request: Request, response: Response) => Promise<void> | undefined;

/** An empty message keeps all that it reads as unknown fields, so binary messages pass through unparsed. */
const opaque = (method: DescMethod): DescMethod => ({ ...method, input: EmptySchema, output: EmptySchema });

function routeMethod(router: ConnectRouter, services: Services, method: DescMethod): void {
  const path = `/${method.parent.typeName}/${method.name}`;
  router.rpc(method as DescMethodUnary, async (request, { requestHeader, responseHeader, signal }) => {
    const { value, height } = await services.call(
      path,
      toBinary(method.input, request),
      readHeight(requestHeader.get(HEIGHT_HEADER)),
      () => signal.aborted,
    );
    responseHeader.set(HEIGHT_HEADER, `${height}`);
    return fromBinary(method.output, value);
  });
}

/** Each chunk counts until it has been written, which is when the next is asked for. */
async function* counted(
  body: AsyncIterable<Uint8Array>,
  response: Response,
  backlog: Backlog,
): AsyncGenerator<Uint8Array> {
  const receiver = { drop: () => response.destroy() };
  let release = (): void => {};
  response.once("close", () => release());
  try {
    for await (const chunk of body) {
      if (("stream" in response ? response.stream : response).destroyed) return;
      release = backlog.hold(receiver, [chunk]);
      yield chunk;
      release();
    }
  } finally {
    release();
  }
}

/** It lasts until the response has been sent, or never can be. */
function tallyOf(request: Request, response: Response, intake: Intake): Tally {
  const connection = "stream" in request ? (request.stream.session ?? request.stream) : request.socket;
  const tally = intake.open(connection);
  // Over HTTP/1.1, a response that waits behind another is never told that its connection has closed.
  const endings: EventEmitter[] = "stream" in request ? [request.stream] : [response, connection];
  function end(): void {
    for (const each of endings) each.off("close", end);
    tally.end();
  }
  for (const each of endings) each.on("close", end);
  tally.add(CALL_BYTES);
  return tally;
}

/** The most that deflate can make of one byte. */
const MAX_INFLATION = 1032;

/** A compressed message counts for what it may become. */
async function* tallied(request: Request, tally: Tally, maxBodyBytes: number): AsyncGenerator<Uint8Array> {
  const { "grpc-encoding": ofGrpc, "content-encoding": ofConnect } = request.headers;
  let room = (ofGrpc ?? ofConnect ?? "identity") === "identity" ? 0 : maxBodyBytes;
  for await (const chunk of request) {
    const inflated = Math.min(room, MAX_INFLATION * chunk.length);
    room -= inflated;
    tally.add(Math.max(chunk.length, inflated));
    yield chunk;
  }
}

export function protocolHandler(services: Services, { maxBodyBytes, backlog, intake }: CallLimits): ProtocolHandler {
  const methods = services.services.flatMap((service) => service.methods);

  /** Made on first use, which keeps a node's start quick. */
  function lazyHandlers(isJson: boolean): () => Map<string, UniversalHandler> {
    let handlers: Map<string, UniversalHandler> | undefined;
    return () => {
      if (handlers) return handlers;
      const options: ConnectRouterOptions = { readMaxBytes: maxBodyBytes, acceptCompression: [compressionGzip] };
      const router = createConnectRouter(
        isJson ? { ...options, jsonOptions: { registry: createRegistry(...services.files) } } : options,
      );
      for (const method of methods) routeMethod(router, services, isJson ? method : opaque(method));
      routeReflection(router, services);
      handlers = new Map(router.handlers.map((handler) => [handler.requestPath, handler]));
      return handlers;
    };
  }
  const binary = lazyHandlers(false);
  const json = lazyHandlers(true);

  async function serve(handler: UniversalHandler, request: Request, response: Response): Promise<void> {
    const body = tallied(request, tallyOf(request, response, intake), maxBodyBytes);
    const reply = await handler({ ...universalRequestFromNodeRequest(request, response, undefined, undefined), body });
    await universalResponseToNodeResponse(
      { ...reply, body: reply.body && counted(reply.body, response, backlog) },
      response,
    );
  }

  return (request, response) => {
    const [path = ""] = (request.url ?? "").split("?", 1);
    if (!services.paths.has(path) && !path.startsWith("/grpc.reflection.")) return undefined;
    const handler = (/json/i.test(request.headers["content-type"] ?? "") ? json : binary)().get(path);
    return handler && serve(handler, request, response);
  };
}
