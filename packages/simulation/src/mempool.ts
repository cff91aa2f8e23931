import type { Any } from "@bufbuild/protobuf/wkt";
import { type Context, directSignBytes, encode, make, pack } from "@satchel-chain/core";
import { PubKeySchema } from "@satchel-chain/core/types/cosmos.crypto.secp256k1";
import { SignMode } from "@satchel-chain/core/types/cosmos.tx.signing.v1beta1";
import { AuthInfoSchema, TxBodySchema, TxRawSchema } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import { RequestCheckTxSchema } from "@satchel-chain/core/types/tendermint.abci";
import { secp256k1 } from "@satchel-chain/crypto";
import type { Application } from "@satchel-chain/runtime";
import { MsgExecSchema } from "@satchel-chain/x-authz/types";
import { Skip } from "./random.js";
import type { Task, World } from "./simulator.js";

/** What a simulation needs of a chain's keepers. */
export interface SimulatedKeepers {
  readonly auth: {
    getAccount(
      ctx: Context,
      address: string,
    ): { readonly accountNumber: bigint; readonly sequence: bigint } | undefined;
  };
}

export interface PlannedTx {
  readonly operation: string;
  readonly bytes: Uint8Array;
}

const GAS_LIMIT = 10_000_000n;
/** A few transactions run out of gas part of the way, and must leave nothing behind. */
const LOW_GAS_CHANCE = 0.02;

function sign(
  ctx: Context,
  world: World,
  message: Any,
  signer: { address: string; accountNumber: bigint; sequence: bigint },
): Uint8Array {
  const { address, accountNumber, sequence } = signer;
  const { publicKey, privateKey } = world.keyOf(address);
  const modeInfo = { sum: { case: "single", value: { mode: SignMode.DIRECT } } } as const;
  const gasLimit = world.chance(LOW_GAS_CHANCE) ? world.bigint(10_000n, 100_000n) : GAS_LIMIT;
  const bodyBytes = encode(TxBodySchema, { messages: [message] });
  const authInfoBytes = encode(AuthInfoSchema, {
    signerInfos: [{ publicKey: pack(PubKeySchema, { key: publicKey }), modeInfo, sequence }],
    fee: { amount: [world.coin(100_000n)], gasLimit },
  });
  const signed = directSignBytes({ bodyBytes, authInfoBytes, chainId: ctx.block.chainId, accountNumber });
  return encode(TxRawSchema, { bodyBytes, authInfoBytes, signatures: [secp256k1.sign(signed, privateKey)] });
}

/** Plans and signs a block's transactions. Those that CheckTx refuses stay in, as a faulty proposer might leave them. */
export async function fillBlock(
  app: Application<SimulatedKeepers>,
  ctx: Context,
  world: World,
  tasks: readonly Task[],
): Promise<PlannedTx[]> {
  const accepted = new Map<string, bigint>();
  const txs: PlannedTx[] = [];
  for (const task of tasks) {
    try {
      const planned = task.plan(ctx.scratch());
      if (!planned) continue;
      const [sender = ""] = ctx.chain.signersOf(ctx.chain.decodeMessage(planned));
      const isAuthority = sender === ctx.chain.authority;
      const address = isAuthority ? world.dao : sender;
      const message = isAuthority ? pack(MsgExecSchema, { grantee: address, msgs: [planned] }) : planned;
      const account = app.keepers.auth.getAccount(ctx, address);
      if (!account) continue;

      const sequence = accepted.get(address) ?? account.sequence;
      const bytes = sign(ctx, world, message, { address, accountNumber: account.accountNumber, sequence });
      const { code } = await app.checkTx(make(RequestCheckTxSchema, { tx: bytes }));
      if (code === 0) accepted.set(address, sequence + 1n);
      txs.push({ operation: `${task.module}/${task.name}`, bytes });
    } catch (error) {
      if (!(error instanceof Skip)) throw error;
    }
  }
  return txs;
}
