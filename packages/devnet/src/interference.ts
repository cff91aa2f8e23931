import { decode, signersOf, type TypeRegistry, unpackAny } from "@satchel-chain/core";
import { TxSchema } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import { toHex } from "@satchel-chain/crypto";
import type { EmbeddedEngine, TxFilter } from "@satchel-chain/engine";
import { type Addressable, addressOf } from "./accounts.js";
import { isControlType } from "./dev-chain/module.js";

/** Which transactions to disturb. With no field, all of them. The devnet's own controls always pass. */
export interface TxMatch {
  /** One of its messages has this type: "MsgSubmitProof", or in full. */
  readonly type?: string | undefined;
  readonly signer?: Addressable | undefined;
  /** Only the first so many. */
  readonly count?: number | undefined;
}

export interface InterferenceControls {
  /** The mempool accepts these transactions, and then loses them. */
  dropTransactions(match?: TxMatch): void;
  /** These transactions miss so many blocks. */
  delayTransactions(blocks: number, match?: TxMatch): void;
  /** Ends all dropping and delaying, and frees what is held. */
  passTransactions(): void;
}

interface Rule extends TxMatch {
  left: number;
  /** Without it, the rule drops. */
  readonly blocks?: bigint;
}

function requireCount(name: string, value: number): number {
  if (Number.isSafeInteger(value) && value > 0) return value;
  throw new RangeError(`${name} must be a whole number from 1, not ${value}`);
}

export function interferenceControls(engine: EmbeddedEngine, registry: TypeRegistry): InterferenceControls {
  let rules: Rule[] = [];
  const heldUntil = new Map<string, bigint>();

  function ruleFor(tx: Uint8Array): Rule | undefined {
    const messages = (decode(TxSchema, tx).body?.messages ?? []).filter(({ typeUrl }) => !isControlType(typeUrl));
    return rules.find(({ left, type, signer }) =>
      messages.some((packed) => {
        const isOfType = !type || [`/${type}`, type].includes(packed.typeUrl) || packed.typeUrl.endsWith(`.${type}`);
        if (left === 0 || !isOfType) return false;
        const { schema, message } = unpackAny(packed, registry);
        return !signer || signersOf(schema, message).includes(addressOf(signer));
      }),
    );
  }

  const filter: TxFilter = ({ tx, hash, height }) => {
    const id = toHex(hash);
    if (!heldUntil.has(id)) {
      const rule = ruleFor(tx);
      if (!rule) return "include";
      rule.left--;
      if (rule.blocks === undefined) return "drop";
      heldUntil.set(id, height + rule.blocks);
    }
    if (height < (heldUntil.get(id) ?? 0n)) return "delay";
    heldUntil.delete(id);
    return "include";
  };

  function add(match: TxMatch, delay?: { blocks: bigint }): void {
    const left = match.count === undefined ? Number.POSITIVE_INFINITY : requireCount("count", match.count);
    rules.push({ ...match, ...delay, left });
    engine.setTxFilter(filter);
  }

  return {
    dropTransactions: (match = {}) => add(match),
    delayTransactions: (blocks, match = {}) => add(match, { blocks: BigInt(requireCount("blocks", blocks)) }),
    passTransactions() {
      rules = [];
      heldUntil.clear();
      engine.setTxFilter(undefined);
    },
  };
}
