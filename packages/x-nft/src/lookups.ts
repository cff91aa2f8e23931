import type { Context } from "@satchel-chain/core";
import { emptyClassId, emptyTokenId, unknownClass, unknownToken } from "./errors.js";
import type { Class, NFT } from "./gen/index.js";
import { classes, tokens } from "./state.js";

export function requireIds(classId: string, id?: string): void {
  if (classId === "") throw emptyClassId();
  if (id === "") throw emptyTokenId();
}

export function requireClass(ctx: Context, classId: string): Class {
  const found = classes.get(ctx, classId);
  if (!found) throw unknownClass(JSON.stringify(classId));
  return found;
}

export function requireToken(ctx: Context, classId: string, id: string): NFT {
  const found = tokens.get(ctx, [classId, id]);
  if (!found) throw unknownToken(`${JSON.stringify(id)} of the class ${JSON.stringify(classId)}`);
  return found;
}
