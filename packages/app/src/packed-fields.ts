import { type MsgService, type PackedField, panic, unpack } from "@satchel-chain/core";
import {
  PrivKeySchema as Ed25519PrivateSchema,
  PubKeySchema as Ed25519Schema,
} from "@satchel-chain/core/types/cosmos.crypto.ed25519";
import { LegacyAminoPubKeySchema } from "@satchel-chain/core/types/cosmos.crypto.multisig";
import {
  PrivKeySchema as Secp256k1PrivateSchema,
  PubKeySchema as Secp256k1Schema,
} from "@satchel-chain/core/types/cosmos.crypto.secp256k1";
import { PubKeySchema as Secp256r1Schema } from "@satchel-chain/core/types/cosmos.crypto.secp256r1";
import { TxSchema } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import { BaseAccountSchema, ModuleAccountSchema, ModuleCredentialSchema } from "@satchel-chain/x-auth";
import { SupplySchema } from "@satchel-chain/x-bank/types";
import * as channel from "@satchel-chain/x-ibc/types/ibc.core.channel.v1";
import { HeightSchema, UpgradeProposalSchema } from "@satchel-chain/x-ibc/types/ibc.core.client.v1";
import * as merkle from "@satchel-chain/x-ibc/types/ibc.core.commitment.v1";
import * as connection from "@satchel-chain/x-ibc/types/ibc.core.connection.v1";
import { ClientStateSchema as LocalhostSchema } from "@satchel-chain/x-ibc/types/ibc.lightclients.localhost.v2";
import * as solo from "@satchel-chain/x-ibc/types/ibc.lightclients.solomachine.v3";
import * as tendermint from "@satchel-chain/x-ibc/types/ibc.lightclients.tendermint.v1";
import { InterchainAccountSchema } from "@satchel-chain/x-interchain-accounts/types";
import { SupplierServiceConfigSchema } from "@satchel-chain/x-shared/types";
import { MsgCreateValidatorSchema } from "@satchel-chain/x-staking";
import { PlanSchema } from "@satchel-chain/x-upgrade";
import * as vesting from "@satchel-chain/x-vesting/types";

const PUBLIC_KEYS = [Ed25519Schema, Secp256k1Schema, Secp256r1Schema, LegacyAminoPubKeySchema, ModuleCredentialSchema];

/** The kinds of key and of light client that pocketd decodes within a message. */
const OWN_FIELDS: readonly PackedField[] = [
  { field: LegacyAminoPubKeySchema.field.publicKeys, types: PUBLIC_KEYS },
  { field: solo.ConsensusStateSchema.field.publicKey, types: PUBLIC_KEYS },
  { field: MsgCreateValidatorSchema.field.pubkey, types: PUBLIC_KEYS },
  {
    field: UpgradeProposalSchema.field.upgradedClientState,
    types: [tendermint.ClientStateSchema, solo.ClientStateSchema, LocalhostSchema],
    check(packed) {
      const machine = unpack(packed, solo.ClientStateSchema);
      if (machine && !machine.consensusState) throw panic("the solo machine has no consensus state");
    },
  },
];

interface Declarer {
  readonly msgs?: readonly Pick<MsgService<unknown>, "service">[];
  readonly packedFields?: readonly PackedField[];
}

/** pocketd decodes this as a message by mistake. */
export const unhandledMessages: PackedField["types"] = [SupplierServiceConfigSchema];

/** What else pocketd knows to be packed, though no field of a message takes it. */
const OTHER_TYPES: PackedField["types"] = [
  ...[BaseAccountSchema, ModuleAccountSchema, InterchainAccountSchema, vesting.BaseVestingAccountSchema],
  ...[vesting.ContinuousVestingAccountSchema, vesting.DelayedVestingAccountSchema],
  ...[vesting.PeriodicVestingAccountSchema, vesting.PermanentLockedAccountSchema],
  ...[TxSchema, Ed25519PrivateSchema, Secp256k1PrivateSchema, SupplySchema],
  ...[channel.ChannelSchema, channel.CounterpartySchema, channel.PacketSchema, HeightSchema],
  ...[connection.ConnectionEndSchema, connection.CounterpartySchema],
  ...[merkle.MerkleRootSchema, merkle.MerklePrefixSchema, merkle.MerklePathSchema, merkle.MerkleProofSchema],
  ...[solo, tendermint].flatMap((kind) => [kind.ConsensusStateSchema, kind.HeaderSchema, kind.MisbehaviourSchema]),
];

/** pocketd never opens a plan's client state, so that may be of any type that it knows to be packed anywhere. */
export function packedFieldsOf(modules: readonly Declarer[]): PackedField[] {
  const declared = [...OWN_FIELDS, ...modules.flatMap(({ packedFields = [] }) => packedFields)];
  const methods = modules.flatMap(({ msgs = [] }) => msgs.flatMap(({ service }) => service.methods));
  const types = [
    ...OTHER_TYPES,
    ...unhandledMessages,
    ...methods.flatMap(({ input, output }) => [input, output]),
    ...declared.flatMap((field) => field.types),
    // The one response that it has left out.
  ].filter(({ typeName }) => typeName !== "cosmos.auth.v1beta1.MsgUpdateParamsResponse");
  return [...OWN_FIELDS, { field: PlanSchema.field.upgradedClientState, types, isSealed: true }];
}
