import { type Context, type Init, make } from "@satchel-chain/core";
import { classExists, tokenExists } from "./errors.js";
import { type Class, ClassSchema, EventBurnSchema, EventMintSchema, type NFT, NFTSchema } from "./gen/index.js";
import { requireClass, requireIds, requireToken } from "./lookups.js";
import { byOwner, classes, owners, supplies, tokens } from "./state.js";

/** No message creates classes or tokens: the module that uses this keeper decides who may. */
export interface NftKeeper {
  getClass(ctx: Context, classId: string): Class | undefined;
  createClass(ctx: Context, init: Init<Class>): void;
  updateClass(ctx: Context, init: Init<Class>): void;

  getToken(ctx: Context, classId: string, id: string): NFT | undefined;
  ownerOf(ctx: Context, classId: string, id: string): string | undefined;
  balance(ctx: Context, classId: string, owner: string): bigint;
  supply(ctx: Context, classId: string): bigint;

  mint(ctx: Context, token: Init<NFT>, owner: string): void;
  update(ctx: Context, token: Init<NFT>): void;
  /** Does not ask who owns the token, and emits no event. */
  transfer(ctx: Context, classId: string, id: string, receiver: string): void;
  burn(ctx: Context, classId: string, id: string): void;
}

function requireExisting(ctx: Context, classId: string, id: string): void {
  requireClass(ctx, classId);
  requireToken(ctx, classId, id);
}

const supply = (ctx: Context, classId: string): bigint => supplies.get(ctx, classId) ?? 0n;

export const nftKeeper: NftKeeper = {
  getClass: classes.get,
  createClass(ctx, init) {
    const created = make(ClassSchema, init);
    requireIds(created.id);
    if (classes.has(ctx, created.id)) throw classExists(JSON.stringify(created.id));
    classes.set(ctx, created.id, created);
  },
  updateClass: (ctx, init) => classes.set(ctx, requireClass(ctx, init.id ?? "").id, init),

  getToken: (ctx, classId, id) => tokens.get(ctx, [classId, id]),
  ownerOf: (ctx, classId, id) => owners.get(ctx, [classId, id]),
  balance: (ctx, classId, owner) => BigInt([...byOwner.keys(ctx, { prefix: [owner, classId] })].length),
  supply,

  mint(ctx, init, receiver) {
    const token = make(NFTSchema, init);
    const { classId, id } = token;
    const owner = ctx.chain.addresses.account.normalize(receiver);
    requireClass(ctx, classId);
    requireIds(classId, id);
    if (tokens.has(ctx, [classId, id])) throw tokenExists(JSON.stringify(id));
    tokens.set(ctx, [classId, id], token);
    owners.set(ctx, [classId, id], owner);
    supplies.set(ctx, classId, supply(ctx, classId) + 1n);
    ctx.emit(EventMintSchema, { classId, id, owner });
  },
  update(ctx, token) {
    const { classId = "", id = "" } = token;
    requireExisting(ctx, classId, id);
    tokens.set(ctx, [classId, id], token);
  },
  transfer(ctx, classId, id, receiver) {
    requireExisting(ctx, classId, id);
    owners.set(ctx, [classId, id], ctx.chain.addresses.account.normalize(receiver));
  },
  burn(ctx, classId, id) {
    requireExisting(ctx, classId, id);
    const owner = owners.get(ctx, [classId, id]);
    tokens.delete(ctx, [classId, id]);
    owners.delete(ctx, [classId, id]);
    supplies.set(ctx, classId, supply(ctx, classId) - 1n);
    ctx.emit(EventBurnSchema, { classId, id, owner });
  },
};
