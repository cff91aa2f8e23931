/** Stands in where a browser blocks storage, and throws at any use of it. */
const unsaved = new Map<string, unknown>();

/** A value that lasts as long as the tab, through other views and reloads. */
export function tabValue<Value>(name: string): { get(): Value | undefined; set(value: Value): void } {
  return {
    get() {
      try {
        return unsaved.get(name) ?? JSON.parse(sessionStorage.getItem(name) ?? "null") ?? undefined;
      } catch {
        return undefined;
      }
    },
    set(value) {
      try {
        sessionStorage.setItem(name, JSON.stringify(value));
      } catch {
        unsaved.set(name, value);
      }
    },
  };
}
