import { dec, make, moduleAddress, pack } from "@satchel-chain/core";
import { PubKeySchema } from "@satchel-chain/core/types/cosmos.crypto.ed25519";
import { ed25519, equalBytes, utf8ToBytes } from "@satchel-chain/crypto";
import type { CometKey } from "@satchel-chain/engine";
import * as slashing from "@satchel-chain/x-slashing/types";
import * as staking from "@satchel-chain/x-staking/types";
import { adjustBalances, type Sections } from "./sections.js";

const { BONDED, UNBONDED } = staking.BondStatus;
const NONE = new Uint8Array();
const SELF_STAKE = 1_000_000_000_000n;

const consensusKeyOf = (key: CometKey) => pack(PubKeySchema, { key: ed25519.publicKey(key.privateKey) });

function moveStake(sections: Sections, state: staking.GenesisState, bonded: bigint, notBonded: bigint): void {
  const pool = (name: string): string => moduleAddress(sections.chain.addresses, name);
  const changes = new Map([
    [pool("bonded_tokens_pool"), bonded],
    [pool("not_bonded_tokens_pool"), notBonded],
  ]);
  adjustBalances(sections, state.params?.bondDenom ?? "", changes);
}

export function addValidator(sections: Sections, state: staking.GenesisState, key: CometKey, owner: string): void {
  const { account, validator } = sections.chain.addresses;
  const operatorAddress = validator.fromBinary(account.toBinary(owner));
  const shares = dec.toField(dec.fromInt(SELF_STAKE));
  const [zero, one] = [dec.toField(dec.fromInt(0n)), dec.toField(dec.fromInt(1n))];
  state.validators.push(
    make(staking.ValidatorSchema, {
      operatorAddress,
      consensusPubkey: consensusKeyOf(key),
      status: UNBONDED,
      tokens: String(SELF_STAKE),
      delegatorShares: shares,
      description: { moniker: "devnet" },
      commission: { commissionRates: { rate: zero, maxRate: one, maxChangeRate: one } },
      minSelfDelegation: "1",
    }),
  );
  state.delegations.push(
    make(staking.DelegationSchema, { delegatorAddress: owner, validatorAddress: operatorAddress, shares }),
  );
  // Only for a genesis that is not an export does staking bond its validators and tell the other modules.
  state.exported = false;
  moveStake(sections, state, 0n, SELF_STAKE);
}

function giveKey(sections: Sections, state: staking.GenesisState, heir: staking.Validator, key: CometKey): void {
  const ours = consensusKeyOf(key);
  const holder = state.validators.find(({ consensusPubkey }) => equalBytes(consensusPubkey?.value ?? NONE, ours.value));
  if (holder === heir) return;
  // In a devnet's own export another validator may have the key, and no two may share one.
  if (holder) holder.consensusPubkey = heir.consensusPubkey;
  heir.consensusPubkey = ours;

  const address = sections.chain.addresses.consensus.fromBytes(key.address);
  sections.edit("slashing", slashing.GenesisStateSchema, (records) => {
    const fresh = make(slashing.SigningInfoSchema, { address, validatorSigningInfo: { address } });
    records.signingInfos = [...records.signingInfos.filter((each) => each.address !== address), fresh];
    records.missedBlocks = records.missedBlocks.filter((each) => each.address !== address);
  });
}

/** Delegations and rewards stay as they are. The other validators are jailed, or the next block would bond them again. */
function takeOver(sections: Sections, state: staking.GenesisState, heir: staking.Validator, key: CometKey): void {
  giveKey(sections, state, heir, key);
  let unbonded = 0n;
  for (const other of state.validators.filter((each) => each !== heir)) {
    other.jailed = true;
    if (other.status !== BONDED) continue;
    other.status = UNBONDED;
    unbonded += BigInt(other.tokens);
  }
  moveStake(sections, state, -unbonded, unbonded);
  state.lastValidatorPowers = state.lastValidatorPowers.filter(({ address }) => address === heir.operatorAddress);
  state.lastTotalPower = utf8ToBytes(String(state.lastValidatorPowers[0]?.power ?? 0n));
}

/** Leaves one validator, which signs with `key`: the strongest in the genesis, or a new one that `owner` operates. */
export function installValidator(sections: Sections, key: CometKey, owner: string): void {
  if (sections.has("genutil")) sections.json.genutil = { gen_txs: [] };
  sections.edit("staking", staking.GenesisStateSchema, (state) => {
    const [strongest] = state.validators
      .filter(({ jailed, status }) => !jailed && (status === BONDED || !state.exported))
      .sort((a, b) => Number(BigInt(b.tokens) - BigInt(a.tokens)));
    if (strongest) takeOver(sections, state, strongest, key);
    else if (state.exported && state.validators.length > 0) throw new Error("genesis: no validator is bonded");
    else addValidator(sections, state, key, owner);
  });
}
