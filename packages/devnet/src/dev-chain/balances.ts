import {
  amountOf,
  type Coins,
  type Context,
  coinsOf,
  isValidCoin,
  moduleAddress,
  pack,
  sdkErrors,
  typeUrl,
} from "@satchel-chain/core";
import { PubKeySchema } from "@satchel-chain/core/types/cosmos.crypto.secp256k1";
import { secp256k1 } from "@satchel-chain/crypto";
import { ModuleAccountSchema } from "@satchel-chain/x-auth/types";
import type { MsgFund, MsgSetBalance } from "../gen/satchel.dev.v1.js";
import { DEV, type DevPorts } from "./ports.js";

/** A module's balance must equal what the module has recorded, so the controls leave it alone. */
function userAddress(ctx: Context, given: string, { host }: DevPorts): string {
  const { account } = ctx.chain.addresses;
  if (!account.isValid(given))
    throw sdkErrors.invalidAddress(`${JSON.stringify(given)} is no ${account.prefix} address`);
  const address = account.normalize(given);
  const isModule = host.keeper("auth").getFullAccount(ctx, address)?.typeUrl === typeUrl(ModuleAccountSchema);
  if (isModule || host.keeper("bank").isBlocked(ctx, address)) {
    throw sdkErrors.invalidRequest(`${address} is a module's account, whose balance must match the module's records`);
  }
  return address;
}

function mintTo(ctx: Context, address: string, coins: Coins, { host }: DevPorts): void {
  host.keeper("auth").ensureAccount(ctx, address);
  if (coins.length === 0) return;
  host.keeper("bank").mint(ctx, DEV, coins);
  host.keeper("bank").send(ctx, moduleAddress(ctx.chain.addresses, DEV), address, coins);
}

export function fund(ctx: Context, msg: MsgFund, ports: DevPorts): void {
  const address = userAddress(ctx, msg.address, ports);
  mintTo(ctx, address, msg.amount, ports);

  const auth = ports.host.keeper("auth");
  const account = auth.getAccount(ctx, address);
  if (msg.publicKey.length === 0 || !account || account.pubKey) return;
  if (ctx.chain.addresses.account.fromBytes(secp256k1.address(msg.publicKey)) !== address) {
    throw sdkErrors.invalidPubKey(`it is not the key of ${address}`);
  }
  auth.setAccount(ctx, { ...account, pubKey: pack(PubKeySchema, { key: msg.publicKey }) });
}

export function setBalance(ctx: Context, { address: given, balance }: MsgSetBalance, ports: DevPorts): void {
  const address = userAddress(ctx, given, ports);
  if (!balance || !isValidCoin(balance)) throw sdkErrors.invalidCoins("a balance needs a denomination, and 0 or more");
  const bank = ports.host.keeper("bank");
  const missing = amountOf(balance) - bank.balance(ctx, address, balance.denom);
  if (missing >= 0n) {
    mintTo(ctx, address, coinsOf(missing, balance.denom), ports);
    return;
  }
  const excess = coinsOf(-missing, balance.denom);
  bank.sendToModule(ctx, address, DEV, excess);
  bank.burn(ctx, DEV, excess);
}
