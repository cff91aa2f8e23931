import { once } from "node:events";
import { createServer, type IncomingHttpHeaders } from "node:http";
import { buffer } from "node:stream/consumers";
import { decode, encode, make } from "@satchel-chain/core";
import { decodeRingSignature, secp256k1, sha256, toHex, utf8ToBytes, verifyRingSignature } from "@satchel-chain/crypto";
import { Query as Applications } from "@satchel-chain/x-application/types";
import { relayRequestSignableHash, relayResponseSignableHash } from "@satchel-chain/x-service/rules";
import {
  type RelayRequest,
  RelayRequestSchema,
  type RelayResponse,
  RelayResponseSchema,
} from "@satchel-chain/x-service/types";
import { WebSocketServer } from "ws";
import type { Client } from "../src/index.js";
import {
  createKeyLookup,
  decodeHttpRequest,
  encodeHttpResponse,
  type HttpRequest,
  type HttpResponse,
} from "../src/relay/index.js";

export interface Behaviour {
  backEnd?(request: HttpRequest): HttpResponse;
  beforeSigning?(response: RelayResponse): void;
  afterSigning?(response: RelayResponse): void;
  /** Answers with this HTTP status, or never. */
  fault?: number | "silence";
}

/** Checks relays as a RelayMiner does, and answers as it is told to. */
export async function startStubSupplier(client: Client, key: Uint8Array) {
  const keys = createKeyLookup(client);
  const seen: { headers: IncomingHttpHeaders; request: RelayRequest }[] = [];

  async function refusalOf(request: RelayRequest) {
    const { applicationAddress: address, sessionEndBlockHeight: end } = request.meta!.sessionHeader!;
    if ((await client.status()).height > end) return "the session is over";
    const { application } = await client.query(Applications).application({ address });
    const ring = (await keys.ring(application!, end)).map(toHex);
    const signature = decodeRingSignature(request.meta!.signature);
    if (!signature.publicKeys.every((member) => ring.includes(toHex(member)))) return "a stranger is in the ring";
    return verifyRingSignature(signature, relayRequestSignableHash(request)) ? undefined : "bad signature";
  }

  async function answer(bytes: Uint8Array, headers: IncomingHttpHeaders, serve: (payload: Uint8Array) => Uint8Array) {
    const request = decode(RelayRequestSchema, bytes);
    seen.push({ headers, request });
    const meta = { sessionHeader: { ...request.meta!.sessionHeader! } };
    const message = await refusalOf(request);
    if (message)
      return encode(RelayResponseSchema, { meta, relayMinerError: { codespace: "relayer_proxy", code: 1, message } });
    const payload = serve(request.payload);
    const response = make(RelayResponseSchema, { meta, payload, payloadHash: sha256(payload) });
    stub.behaviour.beforeSigning?.(response);
    response.meta!.supplierOperatorSignature = secp256k1.sign(relayResponseSignableHash(response), key);
    stub.behaviour.afterSigning?.(response);
    return encode(RelayResponseSchema, response);
  }

  const server = createServer(async (request, response) => {
    const { fault, backEnd = ({ body }) => ({ status: 200, headers: [], body }) } = stub.behaviour;
    if (fault === "silence") return;
    if (fault) return void response.writeHead(fault, { location: "/moved" }).end("sorry");
    response.end(
      await answer(await buffer(request), request.headers, (payload) =>
        encodeHttpResponse(backEnd(decodeHttpRequest(payload))),
      ),
    );
  });
  const sockets = new WebSocketServer({ server }).on("connection", (socket, { headers }) => {
    socket.on("message", async (data: Buffer) => {
      // Like pocketd, it sends protobuf in a text frame when the back end sent text.
      socket.send(await answer(data, headers, (payload) => utf8ToBytes(`echo ${Buffer.from(payload)}`)), {
        binary: false,
      });
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const stub = {
    host: `127.0.0.1:${(server.address() as { port: number }).port}`,
    behaviour: {} as Behaviour,
    seen,
    hangUp: () => sockets.clients.forEach((socket) => void socket.close(1000, "session over")),
    close: () => server.close().closeAllConnections(),
  };
  return stub;
}
