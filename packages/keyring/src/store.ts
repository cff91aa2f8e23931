/** Named blobs: what a back end keeps for a keyring. */
export interface Store {
  names(): Promise<string[]>;
  get(name: string): Promise<Uint8Array | undefined>;
  /** False, and nothing is changed, when the name is taken. */
  add(name: string, data: Uint8Array): Promise<boolean>;
  set(name: string, data: Uint8Array): Promise<void>;
  delete(name: string): Promise<void>;
}

export function memoryStore(): Store {
  const items = new Map<string, Uint8Array>();
  return {
    names: async () => [...items.keys()],
    get: async (name) => items.get(name)?.slice(),
    add: async (name, data) => !items.has(name) && Boolean(items.set(name, data)),
    set: async (name, data) => void items.set(name, data),
    delete: async (name) => void items.delete(name),
  };
}

/** A store that is chosen when it is first used. */
export function lazyStore(choose: () => Promise<Store>): Store {
  let chosen: Promise<Store> | undefined;
  const store = (): Promise<Store> => {
    chosen ??= choose();
    return chosen;
  };
  return {
    names: async () => (await store()).names(),
    get: async (name) => (await store()).get(name),
    add: async (name, data) => (await store()).add(name, data),
    set: async (name, data) => (await store()).set(name, data),
    delete: async (name) => (await store()).delete(name),
  };
}
