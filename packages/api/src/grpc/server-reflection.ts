import { type DescFile, type DescMessage, type DescService, type MessageInitShape, toBinary } from "@bufbuild/protobuf";
import { FileDescriptorProtoSchema } from "@bufbuild/protobuf/wkt";
import { Code, type ConnectRouter } from "@connectrpc/connect";
import {
  ServerReflection,
  type ServerReflectionRequest,
  type ServerReflectionResponseSchema,
} from "../gen/grpc.reflection.v1.js";
import { ServerReflection as AlphaReflection } from "../gen/grpc.reflection.v1alpha.js";
import { type Services, withImports } from "../services/index.js";

type Response = MessageInitShape<typeof ServerReflectionResponseSchema>;
type Reply = Response["messageResponse"];

function symbolsOfMessage(message: DescMessage): string[] {
  const { typeName, fields, oneofs, nestedEnums, nestedExtensions, nestedMessages } = message;
  return [
    typeName,
    ...[...fields, ...oneofs].map(({ name }) => `${typeName}.${name}`),
    ...[...nestedEnums, ...nestedExtensions].map((each) => each.typeName),
    ...nestedMessages.flatMap(symbolsOfMessage),
  ];
}

const symbolsOfService = ({ typeName, methods }: DescService): string[] => [
  typeName,
  ...methods.map(({ name }) => `${typeName}.${name}`),
];

const symbolsOf = ({ messages, enums, extensions, services }: DescFile): string[] => [
  ...messages.flatMap(symbolsOfMessage),
  ...services.flatMap(symbolsOfService),
  ...[...enums, ...extensions].map(({ typeName }) => typeName),
];

const failure = (errorCode: Code, errorMessage: string): Reply => ({
  case: "errorResponse",
  value: { errorCode, errorMessage },
});

function createReflector(served: Services) {
  const services = [...served.services, ServerReflection, AlphaReflection];
  const files = withImports([...served.files, AlphaReflection.file]);
  const bySymbol = new Map(files.flatMap((file) => symbolsOf(file).map((symbol) => [symbol, file] as const)));
  const extensionsOf = (typeName: string) =>
    files.flatMap((file) => file.extensions).filter(({ extendee }) => extendee.typeName === typeName);

  return ({ messageRequest: request }: ServerReflectionRequest, sent: Set<string>): Reply => {
    function describe(file: DescFile | undefined, wanted: string): Reply {
      if (!file) return failure(Code.NotFound, `${JSON.stringify(wanted)} is not known`);
      const needed = [file, ...withImports(file.dependencies).filter(({ name }) => !sent.has(name))];
      for (const { name } of needed) sent.add(name);
      const fileDescriptorProto = needed.map(({ proto }) => toBinary(FileDescriptorProtoSchema, proto));
      return { case: "fileDescriptorResponse", value: { fileDescriptorProto } };
    }
    switch (request.case) {
      case "listServices":
        return {
          case: "listServicesResponse",
          value: {
            service: services
              .map(({ typeName }) => typeName)
              .sort()
              .map((name) => ({ name })),
          },
        };
      case "fileByFilename":
        return describe(
          files.find(({ proto }) => proto.name === request.value),
          request.value,
        );
      case "fileContainingSymbol":
        return describe(bySymbol.get(request.value), request.value);
      case "fileContainingExtension": {
        const { containingType, extensionNumber } = request.value;
        return describe(
          extensionsOf(containingType).find(({ number }) => number === extensionNumber)?.file,
          `${containingType} ${extensionNumber}`,
        );
      }
      case "allExtensionNumbersOfType": {
        if (!bySymbol.has(request.value)) return describe(undefined, request.value);
        const extensionNumber = extensionsOf(request.value).map(({ number }) => number);
        return { case: "allExtensionNumbersResponse", value: { baseTypeName: request.value, extensionNumber } };
      }
      default:
        return failure(Code.InvalidArgument, "the request asks for nothing");
    }
  };
}

/** gRPC's own reflection, under both of its names. */
export function routeReflection(router: ConnectRouter, services: Services): void {
  let reflect: ReturnType<typeof createReflector> | undefined;
  async function* serverReflectionInfo(requests: AsyncIterable<ServerReflectionRequest>): AsyncGenerator<Response> {
    reflect ??= createReflector(services);
    const sent = new Set<string>();
    for await (const request of requests) {
      yield { validHost: request.host, originalRequest: request, messageResponse: reflect(request, sent) };
    }
  }
  router.service(ServerReflection, { serverReflectionInfo });
  router.service(AlphaReflection, { serverReflectionInfo });
}
