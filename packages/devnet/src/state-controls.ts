import type { Any } from "@bufbuild/protobuf/wkt";
import { message, type Signer, type TxReceipt } from "@satchel-chain/client";
import { type Coin, coin, parseCoin } from "@satchel-chain/core";
import type { BankKeeper } from "@satchel-chain/x-bank";
import { type Addressable, addressOf } from "./accounts.js";
import { MsgActAsSchema, MsgFundSchema, MsgSetBalanceSchema, MsgSetParamsSchema } from "./gen/satchel.dev.v1.js";
import type { DevNode } from "./node.js";
import { type ParamChanges, stringifyChanges } from "./params.js";
import type { Sender } from "./sender.js";

/** A bigint is in the chain's denomination. Text names its own, as in "5upokt". */
export type Amount = bigint | string;

/** Each change is a transaction. It is mined at once whatever the mode, and calls made together share a block. */
export interface StateControls {
  /** A signed transaction without a fee. Rejects with a `TxError` if it fails. */
  send(signer: Signer, ...messages: Any[]): Promise<TxReceipt>;
  /** Runs messages as any address, such as `authority`, with no key, fee or sequence. */
  sendAs(sender: Addressable, ...messages: Any[]): Promise<TxReceipt>;
  balanceOf(who: Addressable, denom?: string): bigint;
  /** Mints or burns the difference, so the supply stays the sum of the balances. */
  setBalance(who: Addressable, amount: Amount): Promise<TxReceipt>;
  /** Mints this much more. */
  fund(who: Addressable, amount: Amount): Promise<TxReceipt>;
  /** As the authority would. The module's checks apply, and a change of timing waits for the next session. */
  setParams(module: string, changes: ParamChanges): Promise<TxReceipt>;
  /** What the chain's invariants find wrong, which should be nothing. */
  brokenInvariants(): string[];
}

export const actAs = (sender: string, ...messages: Any[]): Any => message(MsgActAsSchema, { sender, messages });

export function stateControls({ app }: DevNode, sender: Sender): StateControls {
  const { authority, addresses } = app.description;
  const toCoin = (amount: Amount): Coin =>
    typeof amount === "string" ? parseCoin(amount) : coin(amount, app.definition.denom);
  const control = (packed: Any): Promise<TxReceipt> => sender.confirm(sender.offerControl([packed]));

  function checked(who: Addressable): string {
    const address = addressOf(who);
    if (addresses.account.isValid(address)) return addresses.account.normalize(address);
    throw new Error(`${JSON.stringify(address)} is not an address that starts with ${addresses.account.prefix}1`);
  }

  return {
    send: (signer, ...messages) => sender.confirm(sender.offerSigned(signer, messages)),
    sendAs: async (who, ...messages) => control(actAs(checked(who), ...messages)),
    balanceOf: (who, denom = app.definition.denom) =>
      (app.keepers as { bank: BankKeeper }).bank.balance(app.context(), checked(who), denom),
    setBalance: async (who, amount) =>
      control(message(MsgSetBalanceSchema, { sender: authority, address: checked(who), balance: toCoin(amount) })),
    fund: async (who, amount) =>
      control(message(MsgFundSchema, { sender: authority, address: checked(who), amount: [toCoin(amount)] })),
    setParams: async (module, changes) =>
      control(message(MsgSetParamsSchema, { sender: authority, module, changes: stringifyChanges(changes) })),
    brokenInvariants() {
      const ctx = app.context();
      return ctx.chain.invariants.flatMap(({ module, name, check }) => {
        const problem = check(ctx);
        return problem ? [`${module}/${name}: ${problem}`] : [];
      });
    },
  };
}
