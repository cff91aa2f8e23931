import { createContext } from "preact";
import { useContext, useEffect, useRef, useState } from "preact/hooks";
import type { Head } from "../../src/views.js";
import { type Query, queryString } from "./router.js";

const POLL_MS = 700;
const RETRY_MS = 3000;
/** A process that is frozen keeps its connections open, and never answers. */
const HEAD_TIMEOUT_MS = 8000;

export class ApiError extends Error {
  constructor(
    message: string,
    /** 0 if the dashboard's own server did not answer. */
    readonly status: number,
  ) {
    super(message);
  }
}

export interface Answer<Data> {
  data?: Data | undefined;
  error?: ApiError | undefined;
  reload(): void;
}

async function request<Data>(path: string, init?: RequestInit): Promise<Data> {
  try {
    const response = await fetch(`api/${path}`, init);
    const body = await response.json();
    if (!response.ok) throw new ApiError(body.error, response.status);
    return body;
  } catch (error) {
    throw error instanceof ApiError ? error : new ApiError("the dashboard's server does not answer", 0);
  }
}

export const post = <Data>(path: string, body: object = {}): Promise<Data> =>
  request(path, { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) });

const listOf = (path: string): string => path.replace(/[?&](page|top)=\d*|\?$/g, "");

/** One request runs at a time, so on a chain that is faster than its node, blocks are skipped and nothing piles up. */
function useRequest<Data>(path: string, repeatAfter: (data: Data | undefined) => number | undefined): Answer<Data> {
  const [state, setState] = useState<{ path: string; data?: Data | undefined; error?: ApiError }>({ path });
  const reload = useRef(() => {});

  useEffect(() => {
    let [isRunning, isDue, isOver] = [false, false, false];
    let timer: number | undefined;
    async function load(): Promise<void> {
      isDue = isRunning;
      if (isRunning || isOver) return;
      clearTimeout(timer);
      isRunning = true;
      const signal = path === "head" ? AbortSignal.timeout(HEAD_TIMEOUT_MS) : null;
      const { data, error } = await request<Data>(path, { signal }).then(
        (data) => ({ data, error: undefined }),
        (error: ApiError) => ({ data: undefined, error }),
      );
      isRunning = false;
      if (isOver) return;
      // After a failure, what was known stays on the screen, unless it is known to be gone.
      const keeps = error && error.status !== 404;
      setState((old) => ({ path, error, data: keeps && old.path === path ? old.data : data }));
      const wait = isDue ? 0 : (repeatAfter(data) ?? (keeps && error.status !== 400 ? RETRY_MS : undefined));
      if (wait !== undefined) timer = setTimeout(() => document.hidden || load(), wait);
    }
    reload.current = load;
    void load();
    document.addEventListener("visibilitychange", load);
    return () => {
      isOver = true;
      document.removeEventListener("visibilitychange", load);
    };
  }, [path]);

  // A list stays while its next page loads, so that its buttons keep the focus.
  const { data, error } = listOf(state.path) === listOf(path) ? state : { data: undefined, error: undefined };
  return { data, error, reload: () => reload.current() };
}

export const useHeadPoll = (): Answer<Head> => useRequest<Head>("head", (head) => (head ? POLL_MS : RETRY_MS));

export const HeadContext = createContext<Answer<Head>>({ reload() {} });

export const useHead = (): Head | undefined => useContext(HeadContext).data;

/** Asks again at each new block, unless `isFinal` says that the answer will not change while the chain only grows. */
export function useLive<Data>(name: string, query: Query = {}, isFinal?: (data: Data) => boolean): Answer<Data> {
  const isPartial = (data: unknown) => (data as { isPartial?: boolean } | undefined)?.isPartial;
  const answer = useRequest<Data>(`${name}?${queryString(query)}`, (data) => (isPartial(data) ? 0 : undefined));
  const { hash, history } = useHead() ?? {};
  const seen = useRef({ hash, history });
  useEffect(() => {
    const mayDiffer = seen.current.hash !== hash && !(answer.data && isFinal?.(answer.data));
    if (mayDiffer || seen.current.history !== history) answer.reload();
    seen.current = { hash, history };
  });
  return answer;
}

export const always = (): boolean => true;
