import { createContext } from "preact";
import { useContext, useState } from "preact/hooks";
import { HeadContext } from "./api.js";
import { sentence } from "./format.js";

export interface Notice {
  title: string;
  text?: string;
  link?: { text: string; href: string };
  isFailure?: boolean;
}

export const NoticeContext = createContext<(notice: Notice) => void>(() => {});

/** Runs one at a time, tells how it went, and brings the page up to date. */
export function useAction(failure: string, act: () => Promise<Notice>): { isBusy: boolean; run(): Promise<void> } {
  const [isBusy, setBusy] = useState(false);
  const notify = useContext(NoticeContext);
  const head = useContext(HeadContext);
  async function run(): Promise<void> {
    if (isBusy) return;
    setBusy(true);
    notify(await act().catch((error: Error) => ({ title: failure, text: sentence(error.message), isFailure: true })));
    setBusy(false);
    head.reload();
  }
  return { isBusy, run };
}
