import { useEffect, useState } from "preact/hooks";

export interface Place {
  path: string[];
  query: URLSearchParams;
}

/** A value that is undefined is left out. */
export type Query = Record<string, string | number | undefined>;

export const queryString = (query: Query): string =>
  String(
    new URLSearchParams(
      Object.entries(query)
        .filter(([, value]) => value !== undefined)
        .map(([key, value]) => [key, String(value)]),
    ),
  );

/** Every link is made here, so text from the chain can only ever name a view. */
export function href(path: readonly (string | number)[], query: Query = {}): string {
  const search = queryString(query);
  return `#/${path.map(encodeURIComponent).join("/")}${search && `?${search}`}`;
}

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

export function placeOf(hash: string): Place {
  const [path = "", ...search] = hash.replace(/^#/, "").split("?");
  return { path: path.split("/").filter(Boolean).map(decoded), query: new URLSearchParams(search.join("?")) };
}

export function usePlace(): Place {
  const [, setHash] = useState(location.hash);
  useEffect(() => {
    const follow = () => setHash(location.hash);
    follow();
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  return placeOf(location.hash);
}

/** Values in the address that say where one is within a view. Changing them keeps the scroll and the focus. */
export const WITHIN_VIEW = ["page", "top", "filter"];

/** Changes values in the address, and leaves out those that are empty. Typing replaces, so that Back skips each letter. */
export function changePlace(changes: Query, how: "assign" | "replace" = "assign"): void {
  const { path, query } = placeOf(location.hash);
  const values = Object.entries({ ...Object.fromEntries(query), ...changes }).filter(([, value]) => value !== "");
  location[how](href(path, Object.fromEntries(values)));
}

/** A whole number from 1 in the address. */
export function useNumber(name: string): number | undefined {
  const text = usePlace().query.get(name) ?? "";
  return /^[1-9]\d{0,14}$/.test(text) ? Number(text) : undefined;
}

export const usePage = (): [number, (page: number) => void] => [
  useNumber("page") ?? 1,
  (page) => changePlace({ page: page === 1 ? "" : page }),
];
