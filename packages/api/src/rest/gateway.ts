import { Buffer } from "node:buffer";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { DescMessage } from "@bufbuild/protobuf";
import { Code, ConnectError } from "@connectrpc/connect";
import { decode, stringifyJson, type TypeRegistry, toJson } from "@satchel-chain/core";
import { type Backlog, endWith } from "../backlog.js";
import type { CallLimits } from "../call-limits.js";
import { readBody, targetOf } from "../rpc/http.js";
import type { Services } from "../services/index.js";
import { fromCaller, HEIGHT_HEADER, readHeight, toStatus } from "../status.js";
import { nextStep } from "../turns.js";
import { openApiDocument } from "./openapi.js";
import { readRequest } from "./request.js";
import { matchRoute, routesOf } from "./routes.js";

/** grpc-gateway's name for the height header. */
export const GATEWAY_HEIGHT_HEADER: string = `grpc-metadata-${HEIGHT_HEADER}`;

/** As grpc-gateway maps them. Any other is 500. */
const HTTP_STATUS: Partial<Record<Code, number>> = {
  [Code.Canceled]: 408,
  [Code.InvalidArgument]: 400,
  [Code.DeadlineExceeded]: 504,
  [Code.NotFound]: 404,
  [Code.AlreadyExists]: 409,
  [Code.PermissionDenied]: 403,
  [Code.ResourceExhausted]: 429,
  [Code.FailedPrecondition]: 400,
  [Code.Aborted]: 409,
  [Code.OutOfRange]: 400,
  [Code.Unimplemented]: 501,
  [Code.Unavailable]: 503,
  [Code.Unauthenticated]: 401,
};

function reply(response: ServerResponse, status: number, json: string, backlog?: Backlog): void {
  const body = Buffer.from(json);
  response.writeHead(status, {
    "content-type": "application/json",
    "content-length": body.length,
    "x-content-type-options": "nosniff",
  });
  if (backlog) endWith(response, body, backlog);
  else response.end(body);
}

function refuse(response: ServerResponse, { code, rawMessage }: ConnectError, status = HTTP_STATUS[code] ?? 500): void {
  reply(response, status, stringifyJson({ code, message: rawMessage, details: [] }));
}

/** Of a message. A larger one becomes JSON in steps, between which blocks are made. */
const LARGE_BYTES = 256 << 10;

async function jsonOf(schema: DescMessage, value: Uint8Array, registry: TypeRegistry): Promise<string> {
  const pause = value.length > LARGE_BYTES ? nextStep : () => {};
  await pause();
  const message = decode(schema, value);
  await pause();
  const json = toJson(schema, message, { registry });
  await pause();
  return stringifyJson(json);
}

export function restGateway(
  services: Services,
  info: { title: string; version: string },
  { maxBodyBytes, backlog, intake }: CallLimits,
): (request: IncomingMessage, response: ServerResponse) => Promise<void> {
  const { registry } = services;
  const routes = routesOf(services.services);
  let document: string | undefined;

  async function serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { name: path, query } = targetOf(request);
    const verb = request.method === "HEAD" ? "GET" : (request.method ?? "");
    if (verb === "GET" && path === "openapi.json") {
      document ??= JSON.stringify(openApiDocument(routes, info));
      return reply(response, 200, document, backlog);
    }
    const match = fromCaller(() => matchRoute(routes, verb, path));
    if (!match) throw new ConnectError("Not Implemented: /openapi.json lists the routes", Code.Unimplemented);
    const body = match.route.hasBody ? await readBody(request, maxBodyBytes, intake) : "";
    if (body === undefined) {
      return refuse(
        response,
        new ConnectError(`the body is longer than the limit of ${maxBodyBytes} bytes`, Code.ResourceExhausted),
        413,
      );
    }

    const { parent, name, output } = match.route.method;
    const wanted = readHeight((request.headers[HEIGHT_HEADER] ?? request.headers[GATEWAY_HEIGHT_HEADER])?.toString());
    const data = fromCaller(() => readRequest(match, query, body, registry));
    const { value, height } = await services.call(`/${parent.typeName}/${name}`, data, wanted);
    response.setHeader(HEIGHT_HEADER, `${height}`).setHeader(GATEWAY_HEIGHT_HEADER, `${height}`);
    reply(response, 200, await jsonOf(output, value, registry), backlog);
  }

  return (request, response) => serve(request, response).catch((error) => refuse(response, toStatus(error)));
}
