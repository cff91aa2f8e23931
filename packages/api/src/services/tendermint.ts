import type { Any } from "@bufbuild/protobuf/wkt";
import { type Addresses, make, pack } from "@satchel-chain/core";
import type { PageRequest } from "@satchel-chain/core/types/cosmos.base.query.v1beta1";
import { Service } from "@satchel-chain/core/types/cosmos.base.tendermint.v1beta1";
import { PubKeySchema as Ed25519Schema } from "@satchel-chain/core/types/cosmos.crypto.ed25519";
import { PubKeySchema as Secp256k1Schema } from "@satchel-chain/core/types/cosmos.crypto.secp256k1";
import { RequestQuerySchema } from "@satchel-chain/core/types/tendermint.abci";
import type { PublicKey } from "@satchel-chain/core/types/tendermint.crypto";
import { type Engine, pageSize } from "@satchel-chain/engine";
import type { NodeFacts } from "../options.js";
import { type LocalService, localService } from "./local-service.js";

const DEFAULT_PAGE_SIZE = 100;
/** The version whose APIs this node matches. Wallets choose their requests by it. */
const COSMOS_SDK_VERSION = "v0.53.7";

function packKey(key: PublicKey | undefined): Any | undefined {
  if (!key?.sum.case) return undefined;
  return pack(key.sum.case === "ed25519" ? Ed25519Schema : Secp256k1Schema, { key: key.sum.value });
}

/** A message's fields, for making one of another type. */
function fieldsOf<T extends { $typeName: string }>({ $typeName, ...fields }: T): Omit<T, "$typeName"> {
  return fields;
}

export function tendermintService(engine: Engine, { consensus }: Addresses, node: NodeFacts): LocalService {
  async function blockAt(height?: bigint) {
    const { blockId, block } = await engine.block(height);
    const header = block.header && {
      ...fieldsOf(block.header),
      proposerAddress: consensus.fromBytes(block.header.proposerAddress),
    };
    return { blockId, block, sdkBlock: { ...fieldsOf(block), header } };
  }

  async function validatorsAt(at: bigint | undefined, page: PageRequest | undefined) {
    const { height, validators } = await engine.validators(at);
    const offset = Number(page?.offset ?? 0n);
    return {
      blockHeight: height,
      validators: validators.slice(offset, offset + pageSize(Number(page?.limit) || DEFAULT_PAGE_SIZE)).map((each) => ({
        address: consensus.fromBytes(each.address),
        pubKey: packKey(each.pubKey),
        votingPower: each.votingPower,
        proposerPriority: each.proposerPriority,
      })),
      pagination: { total: BigInt(validators.length) },
    };
  }

  return localService(Service, {
    async getNodeInfo() {
      const [{ nodeInfo }, app] = await Promise.all([engine.status(), engine.abciInfo()]);
      const { name = app.data, appName = name, version = app.version, gitCommit, modules = [] } = node;
      const buildDeps = modules.map((each) => ({ path: each.packageName, version: each.version }));
      return {
        defaultNodeInfo: nodeInfo,
        applicationVersion: { name, appName, version, gitCommit, buildDeps, cosmosSdkVersion: COSMOS_SDK_VERSION },
      };
    },
    getSyncing: async () => ({ syncing: (await engine.status()).catchingUp }),
    getLatestBlock: () => blockAt(),
    getBlockByHeight: ({ height }) => blockAt(height),
    getLatestValidatorSet: ({ pagination }) => validatorsAt(undefined, pagination),
    getValidatorSetByHeight: ({ height, pagination }) => validatorsAt(height, pagination),
    async aBCIQuery(request) {
      const response = await engine.abciQuery(make(RequestQuerySchema, fieldsOf(request)));
      return { ...fieldsOf(response), proofOps: response.proofOps && { ops: response.proofOps.ops.map(fieldsOf) } };
    },
  });
}
