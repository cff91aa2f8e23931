// The few things that a keyring needs of D-Bus.
import type { EventEmitter } from "node:events";
import { existsSync } from "node:fs";
import type { Message } from "@jellybrick/dbus-next";

export interface Bus {
  /** `method` is qualified by its interface, and `signature` gives the types of `body`. */
  call<Reply extends unknown[]>(path: string, method: string, signature?: string, ...body: unknown[]): Promise<Reply>;
  property<T>(path: string, name: string): Promise<T>;
  /** Runs `cause`, and gives the next signal of that name from the object. */
  signalAfter<Body extends unknown[]>(path: string, signal: string, cause: () => Promise<unknown>): Promise<Body>;
  variant(signature: string, value: unknown): unknown;
}

/** Nothing if the user has no session, as on most servers. */
export function sessionBusAddress(): string | undefined {
  const socket = `${process.env.XDG_RUNTIME_DIR || `/run/user/${process.getuid?.()}`}/bus`;
  return process.env.DBUS_SESSION_BUS_ADDRESS || (existsSync(socket) ? `unix:path=${socket}` : undefined);
}

function split(qualified: string): [owner: string, member: string] {
  const dot = qualified.lastIndexOf(".");
  return [qualified.slice(0, dot), qualified.slice(dot + 1)];
}

/** Connects for the time of `work` only, so that a keyring needs no closing. */
export async function withBus<T>(busAddress: string, destination: string, work: (bus: Bus) => Promise<T>): Promise<T> {
  const dbus = await import("@jellybrick/dbus-next");
  const connection = dbus.sessionBus({ busAddress });
  // The library's types leave this event out.
  const broken = new Promise<never>((_, reject) => (connection as EventEmitter).on("error", reject));

  const callOn =
    (service: string): Bus["call"] =>
    async (path, method, signature = "", ...body) => {
      const [owner, member] = split(method);
      const message = new dbus.Message({ destination: service, path, interface: owner, member, signature, body });
      return (await connection.call(message))?.body as never;
    };
  const call = callOn(destination);
  const bus: Bus = {
    call,
    async property(path, name) {
      const [{ value }] = await call<[{ value: never }]>(
        path,
        "org.freedesktop.DBus.Properties.Get",
        "ss",
        ...split(name),
      );
      return value;
    },
    async signalAfter(path, signal, cause) {
      const rule = `type='signal',sender='${destination}',path='${path}'`;
      await callOn("org.freedesktop.DBus")("/org/freedesktop/DBus", "org.freedesktop.DBus.AddMatch", "s", rule);
      const heard = new Promise<never>((resolve) =>
        connection.on("message", (message: Message) => {
          if (message.path === path && `${message.interface}.${message.member}` === signal)
            resolve(message.body as never);
        }),
      );
      await cause();
      return heard;
    },
    variant: (signature, value) => new dbus.Variant(signature, value),
  };
  try {
    return await Promise.race([work(bus), broken]);
  } finally {
    connection.disconnect();
  }
}
