import type { Any } from "@bufbuild/protobuf/wkt";
import { type Client, message, type Signer } from "@satchel-chain/client";
import { secp256k1 } from "@satchel-chain/crypto";
import { MsgDelegateToGatewaySchema, MsgStakeApplicationSchema } from "@satchel-chain/x-application/types";
import { MsgSendSchema } from "@satchel-chain/x-bank/types";
import { MsgStakeGatewaySchema } from "@satchel-chain/x-gateway/types";
import { MsgAddServiceSchema } from "@satchel-chain/x-service/types";
import { upokt } from "@satchel-chain/x-shared/rules";
import { RPCType } from "@satchel-chain/x-shared/types";
import { MsgStakeSupplierSchema } from "@satchel-chain/x-supplier/types";
import { type Addressable, addressOf, type DevAccount } from "../accounts.js";
import { MsgFundSchema } from "../gen/satchel.dev.v1.js";
import type { Sender } from "../sender.js";
import { actAs } from "../state-controls.js";

interface ActorOptions {
  /** The name of its account, such as "supplier-1" by default. */
  readonly name?: string | undefined;
  /** In upokt: 100,000 POKT by default. */
  readonly stake?: bigint | undefined;
}

export interface ServiceOptions {
  readonly id: string;
  /** The id by default. */
  readonly name?: string | undefined;
  /** 1 by default. */
  readonly computeUnitsPerRelay?: bigint | undefined;
  /** The account named "ID-owner" by default. */
  readonly owner?: Addressable | undefined;
}

export interface ApplicationOptions extends ActorOptions {
  readonly service: string;
  /** The gateways to delegate to. */
  readonly gateways?: readonly Addressable[] | undefined;
}

export interface SupplierOptions extends ActorOptions {
  readonly services: readonly string[];
  /** The operator by default. */
  readonly owner?: Addressable | undefined;
  /** For every service. One for JSON-RPC at a name that never resolves, by default. */
  readonly endpoints?: readonly { readonly url: string; readonly rpcType: RPCType }[] | undefined;
  /** Percentages by address. All goes to the owner by default. */
  readonly revShare?: Readonly<Record<string, number>> | undefined;
}

/** Each mints what its actor needs, and runs the real message. Calls made together share a block. */
export interface Builders {
  addService(options: ServiceOptions): Promise<{ readonly id: string; readonly owner: string }>;
  stakeGateway(options?: ActorOptions): Promise<DevAccount>;
  stakeApplication(options: ApplicationOptions): Promise<DevAccount>;
  /** Gives the operator. A supplier has seats from the next session on. */
  stakeSupplier(options: SupplierOptions): Promise<DevAccount>;
}

const DEFAULT_STAKE = 100_000_000_000n;
/** Beside the stake, for fees. */
const POCKET_MONEY = 10_000_000_000n;
const NOWHERE = [{ url: "http://supplier.invalid", rpcType: RPCType.JSON_RPC }];

/** Gives the payer its stake and some pocket money, and runs the messages in its name. */
type Build = (payer: string | DevAccount, stake: bigint, ...messages: Any[]) => Promise<void>;
type AccountFor = (kind: string, name?: string) => DevAccount;

export function builders(sender: Sender, accountFor: AccountFor): Builders {
  return buildersOver(accountFor, async (payer, stake, ...messages) => {
    const address = addressOf(payer);
    const publicKey = typeof payer === "string" ? undefined : secp256k1.publicKey(payer.privateKey);
    const funding = { sender: address, address, amount: [upokt(stake + POCKET_MONEY)], publicKey };
    await sender.confirm(sender.offerControl([message(MsgFundSchema, funding), actAs(address, ...messages)]));
  });
}

/** For a chain without controls: `faucet` pays each actor, which signs for itself. Its default name is its kind. */
export function signingBuilders(client: Client, faucet: Signer, account: (name: string) => DevAccount): Builders {
  return buildersOver(
    (kind, name) => account(name ?? kind),
    async (payer, stake, ...messages) => {
      if (typeof payer === "string") throw new Error(`nobody here has the key of ${payer}`);
      const funding = { fromAddress: faucet.address, toAddress: payer.address, amount: [upokt(stake + POCKET_MONEY)] };
      await client.send({ signer: faucet, messages: [message(MsgSendSchema, funding)] });
      await client.send({ signer: payer, messages });
    },
  );
}

function buildersOver(accountFor: AccountFor, build: Build): Builders {
  return {
    async addService({ id, name = id, computeUnitsPerRelay = 1n, owner }) {
      const payer = owner ? addressOf(owner) : accountFor("owner", `${id}-owner`);
      const ownerAddress = addressOf(payer);
      const service = { id, name, computeUnitsPerRelay, ownerAddress };
      await build(payer, 0n, message(MsgAddServiceSchema, { ownerAddress, service }));
      return { id, owner: ownerAddress };
    },
    async stakeGateway({ name, stake = DEFAULT_STAKE } = {}) {
      const gateway = accountFor("gateway", name);
      await build(gateway, stake, message(MsgStakeGatewaySchema, { address: gateway.address, stake: upokt(stake) }));
      return gateway;
    },
    async stakeApplication({ name, stake = DEFAULT_STAKE, service, gateways = [] }) {
      const application = accountFor("application", name);
      const { address } = application;
      await build(
        application,
        stake,
        message(MsgStakeApplicationSchema, { address, stake: upokt(stake), services: [{ serviceId: service }] }),
        ...gateways.map((gateway) =>
          message(MsgDelegateToGatewaySchema, { appAddress: address, gatewayAddress: addressOf(gateway) }),
        ),
      );
      return application;
    },
    async stakeSupplier({ name, stake = DEFAULT_STAKE, services, owner, endpoints = NOWHERE, revShare }) {
      const operator = accountFor("supplier", name);
      const ownerAddress = addressOf(owner ?? operator);
      const shares = Object.entries(revShare ?? { [ownerAddress]: 100 }).map(([address, percentage]) => ({
        address,
        revSharePercentage: BigInt(percentage),
      }));
      const staking = message(MsgStakeSupplierSchema, {
        signer: operator.address,
        ownerAddress,
        operatorAddress: operator.address,
        stake: upokt(stake),
        services: services.map((serviceId) => ({ serviceId, endpoints: [...endpoints], revShare: shares })),
      });
      await build(operator, stake, staking);
      return operator;
    },
  };
}
