import type { DescFile, DescMessage, DescService } from "@bufbuild/protobuf";
import { addressesFor, type ChainBasics, moduleAddress, type TypeRegistry } from "@satchel-chain/core";
import { PubKeySchema as Ed25519KeySchema } from "@satchel-chain/core/types/cosmos.crypto.ed25519";
import { LegacyAminoPubKeySchema } from "@satchel-chain/core/types/cosmos.crypto.multisig";
import { PubKeySchema as Secp256k1KeySchema } from "@satchel-chain/core/types/cosmos.crypto.secp256k1";
import { PubKeySchema as Secp256r1KeySchema } from "@satchel-chain/core/types/cosmos.crypto.secp256r1";
import { TxSchema } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import type { ChainDefinition } from "./definition.js";

/** What a server, a client or a command line can know of a chain without running it. */
export interface ChainDescription extends ChainBasics {
  readonly authority: string;
  readonly msgServices: readonly DescService[];
  readonly queryServices: readonly DescService[];
  /** Every protobuf file in use, each after those that it imports. */
  readonly files: readonly DescFile[];
}

const COMMON_TYPES = [TxSchema, Secp256k1KeySchema, Secp256r1KeySchema, Ed25519KeySchema, LegacyAminoPubKeySchema];

function withImports(roots: readonly DescFile[]): DescFile[] {
  const files = new Map<string, DescFile>();
  const visit = (file: DescFile): void => {
    if (files.has(file.name)) return;
    file.dependencies.forEach(visit);
    files.set(file.name, file);
  };
  roots.forEach(visit);
  // Where two copies of a package are installed, the owner's copy counts, not one that another module imports.
  for (const file of roots) files.set(file.name, file);
  return [...files.values()];
}

function registryOf(files: readonly DescFile[]): TypeRegistry {
  const messages = new Map<string, DescMessage>();
  const add = (schema: DescMessage): void => {
    messages.set(schema.typeName, schema);
    schema.nestedMessages.forEach(add);
  };
  for (const file of files) file.messages.forEach(add);
  return { getMessage: (typeName) => messages.get(typeName) };
}

export function describeChain(definition: ChainDefinition): ChainDescription {
  const { modules } = definition;
  const addresses = addressesFor(definition.addressPrefix);
  const msgServices = modules.flatMap(({ msgs = [] }) => msgs.map(({ service }) => service));
  const queryServices = modules.flatMap(({ queries = [] }) => queries.map(({ service }) => service));
  const types = modules.flatMap(({ types = [], genesis }) => (genesis ? [...types, genesis.schema] : types));
  const described = [...COMMON_TYPES, ...types, ...msgServices, ...queryServices];
  const files = withImports(described.map((type) => (type.kind === "file" ? type : type.file)));
  const authority = addresses.account.normalize(definition.authority ?? moduleAddress(addresses, "gov"));
  return { addresses, authority, registry: registryOf(files), msgServices, queryServices, files };
}
