// A Linux desktop's Secret Service, such as GNOME Keyring. As with pocketd, the items are in a collection with the
// application's name, and each has its own name as its label and as its attribute `profile`.
import { KeyringError } from "./error.js";
import { formatItem, parseItem } from "./item.js";
import { type Bus, withBus } from "./session-bus.js";
import type { Store } from "./store.js";

const SERVICE = "org.freedesktop.secrets";
const ROOT = "/org/freedesktop/secrets";
const SECRET = "org.freedesktop.Secret";
/** The path that stands for no object. */
const NONE = "/";

/** Secrets are not encrypted on the bus, which only the user's own programs can reach. */
async function openSession(bus: Bus): Promise<string> {
  const reply = await bus.call<[unknown, string]>(
    ROOT,
    `${SECRET}.Service.OpenSession`,
    "sv",
    "plain",
    bus.variant("s", ""),
  );
  return reply[1];
}

/** Calls a method whose reply ends with a prompt, and lets the desktop ask the user if there is one. */
async function callAsking(bus: Bus, ...call: Parameters<Bus["call"]>): Promise<void> {
  const prompt = (await bus.call<string[]>(...call)).at(-1) ?? NONE;
  if (prompt === NONE) return;
  const [isDismissed] = await bus.signalAfter<[boolean]>(prompt, `${SECRET}.Prompt.Completed`, () =>
    bus.call(prompt, `${SECRET}.Prompt.Prompt`, "s", ""),
  );
  if (isDismissed) {
    throw new KeyringError("wrong-passphrase", "the desktop's keyring asked for its password, and was given none");
  }
}

/** A path has `_2d` for a `-`, and so on. */
const nameIn = (path: string): string =>
  path
    .slice(`${ROOT}/collection/`.length)
    .replace(/_([\da-f]{2})/gi, (_, hex) => Buffer.from(hex, "hex").toString("latin1"));

async function unlocked(bus: Bus, name: string): Promise<string | undefined> {
  const paths = await bus.property<string[]>(ROOT, `${SECRET}.Service.Collections`);
  const path = paths.find((each) => nameIn(each) === name);
  if (path) await callAsking(bus, ROOT, `${SECRET}.Service.Unlock`, "ao", [path]);
  return path;
}

async function created(bus: Bus, name: string): Promise<string> {
  const properties = { [`${SECRET}.Collection.Label`]: bus.variant("s", name) };
  await callAsking(bus, ROOT, `${SECRET}.Service.CreateCollection`, "a{sv}s", properties, "");
  const path = await unlocked(bus, name);
  // A key in a collection of another name would never be found again.
  if (!path) throw new KeyringError("unsupported", `the desktop's keyring did not make a collection named ${name}`);
  return path;
}

async function search(bus: Bus, collection: string | undefined, profile: string): Promise<string[]> {
  if (!collection) return [];
  return (await bus.call<[string[]]>(collection, `${SECRET}.Collection.SearchItems`, "a{ss}", { profile }))[0];
}

async function write(bus: Bus, collection: string, name: string, data: Uint8Array): Promise<void> {
  const properties = {
    [`${SECRET}.Item.Label`]: bus.variant("s", name),
    [`${SECRET}.Item.Attributes`]: bus.variant("a{ss}", { profile: name }),
  };
  const secret = [await openSession(bus), Buffer.alloc(0), Buffer.from(formatItem(name, data)), "application/json"];
  await callAsking(bus, collection, `${SECRET}.Collection.CreateItem`, "a{sv}(oayays)b", properties, secret, true);
}

/** Nothing if no such service answers on the bus. */
export async function secretServiceStore(busAddress: string, appName: string): Promise<Store | undefined> {
  if (!(await withBus(busAddress, SERVICE, openSession).catch(() => undefined))) return undefined;

  const using = <T>(work: (bus: Bus, collection: string | undefined) => Promise<T>): Promise<T> =>
    withBus(busAddress, SERVICE, async (bus) => work(bus, await unlocked(bus, appName))).catch((cause: Error) => {
      if (cause instanceof KeyringError) throw cause;
      throw new KeyringError("unsupported", `the desktop's keyring failed: ${cause.message}`, { cause });
    });

  return {
    names: () =>
      using(async (bus, collection) => {
        const items = collection ? await bus.property<string[]>(collection, `${SECRET}.Collection.Items`) : [];
        return Promise.all(items.map((item) => bus.property<string>(item, `${SECRET}.Item.Label`)));
      }),
    get: (name) =>
      using(async (bus, collection) => {
        const [item] = await search(bus, collection, name);
        if (!item) return undefined;
        const [secret] = await bus.call<[Buffer[]]>(item, `${SECRET}.Item.GetSecret`, "o", await openSession(bus));
        return parseItem(`${secret[2]}`, `${name} in the desktop's keyring`);
      }),
    add: (name, data) =>
      using(async (bus, collection) => {
        if ((await search(bus, collection, name)).length > 0) return false;
        await write(bus, collection ?? (await created(bus, appName)), name, data);
        return true;
      }),
    set: (name, data) =>
      using(async (bus, collection) => write(bus, collection ?? (await created(bus, appName)), name, data)),
    delete: (name) =>
      using(async (bus, collection) => {
        for (const item of await search(bus, collection, name)) await callAsking(bus, item, `${SECRET}.Item.Delete`);
      }),
  };
}
