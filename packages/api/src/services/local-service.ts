import type { DescService, MessageInitShape, MessageShape } from "@bufbuild/protobuf";
import { decode, encode } from "@satchel-chain/core";
import { fromCaller } from "../status.js";

type Handlers<Service extends DescService> = {
  readonly [Name in keyof Service["method"]]?: (
    request: MessageShape<Service["method"][Name]["input"]>,
  ) =>
    | MessageInitShape<Service["method"][Name]["output"]>
    | Promise<MessageInitShape<Service["method"][Name]["output"]>>;
};

export type Answer = (request: Uint8Array) => Promise<Uint8Array>;

/** A service that the node answers, where the others are the application's. */
export interface LocalService {
  readonly service: DescService;
  /** By gRPC path. A method that is not here goes to the application. */
  readonly answers: readonly (readonly [path: string, answer: Answer])[];
}

export function localService<Service extends DescService>(service: Service, handlers: Handlers<Service>): LocalService {
  const answers = service.methods.flatMap(({ name, localName, input, output }) => {
    const handler = (handlers as Record<string, ((request: unknown) => object) | undefined>)[localName];
    if (!handler) return [];
    const answer: Answer = async (bytes) =>
      encode(output, (await handler(fromCaller(() => decode(input, bytes)))) as never);
    return [[`/${service.typeName}/${name}`, answer] as const];
  });
  return { service, answers };
}
