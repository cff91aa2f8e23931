import type { DescService, Message } from "@bufbuild/protobuf";
import type { GenMessage } from "@bufbuild/protobuf/codegenv2";
import type { Context } from "../context.js";
import { messageOf } from "../errors.js";
import type { TxMessage } from "../transaction.js";

/** pocketd's text for one failure, or something falsy if that is not what went wrong. */
export type Row = string | false | null | undefined;

/** The context is free of gas, and its writes go nowhere. */
export interface Failure {
  readonly ctx: Context;
  /** What Satchel's handler threw. */
  readonly error: Error;
  /** The words that were `attach`ed to the error or that a keeper's rows give it, under any gRPC status around it. */
  readonly known?: Row;
}

/** A part of a module's table. The first of its rows that has a text counts, so they are in pocketd's order. */
export interface Entry {
  /** Without it, the entry is for errors that the module's keeper throws within any message. */
  readonly typeName?: string;
  rows(msg: Message, failure: Failure): readonly Row[];
}

/**
 * How pocketd words the failures of one type of message.
 *
 * @example
 * wording.of(MsgUndelegateSchema, (_msg, { error }) => [noValidator.is(error) && "validator does not exist"]);
 */
export const of = <Msg extends Message>(
  schema: GenMessage<Msg>,
  rows: (msg: Msg, failure: Failure) => readonly Row[],
): Entry => ({ typeName: schema.typeName, rows });

/** How pocketd words the errors of a keeper that other modules call. They count after a message's own rows. */
export const ofKeeper = (rows: (error: Error) => readonly Row[]): Entry => ({ rows: (_msg, { error }) => rows(error) });

/** For a module whose handlers throw pocketd's words themselves. */
export const asThrown = (service: DescService): Entry[] =>
  service.methods.map(({ input }) => ({ typeName: input.typeName, rows: (_msg, { error }) => [error.message] }));

/** Notes pocketd's words on an error, where only the place that throws it has the facts. */
export const attach = <Thrown extends Error>(error: Thrown, words: string): Thrown => Object.assign(error, { words });

export const attachedTo = (error: unknown): Row => (error as { words?: string } | undefined)?.words;

/** What `dispatch` notes on an error. */
export interface FailedMessage {
  readonly message: TxMessage;
  /** Nothing if no table covers the failure. */
  text(): string | undefined;
}

/** The message that an error of `dispatch` came from. */
export const failedMessageOf = (error: unknown): FailedMessage | undefined =>
  (error as { failedMessage?: FailedMessage } | undefined)?.failedMessage;

/** pocketd's text for an error of `dispatch`, or Satchel's own where no table has one. */
export const textOf = (error: unknown): string => failedMessageOf(error)?.text() ?? messageOf(error);
