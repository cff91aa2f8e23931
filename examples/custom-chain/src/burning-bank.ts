import type { BankKeeper } from "@satchel-chain/x-bank";
import type { ServicePorts } from "@satchel-chain/x-service";

/** x-service's `bank` port, with a difference: the fee for a new service is burned, where Pocket keeps it. */
export function burningBank(bank: BankKeeper): ServicePorts["bank"] {
  return {
    spendable: bank.spendable,
    sendToModule(ctx, from, module, coins) {
      bank.sendToModule(ctx, from, module, coins);
      bank.burn(ctx, module, coins);
    },
  };
}
