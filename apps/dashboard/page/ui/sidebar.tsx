import { useContext, useLayoutEffect, useState } from "preact/hooks";
import { HeadContext } from "../lib/api.js";
import { digits, sentence, visible } from "../lib/format.js";
import { href } from "../lib/router.js";
import { Icon, type IconName } from "./icon.js";

const SECTIONS: [section: string, label: string, icon: IconName][] = [
  ["", "Overview", "overview"],
  ["claims", "Claims", "claims"],
  ["settlements", "Settlements", "settlements"],
  ["actors", "Actors", "actors"],
  ["blocks", "Blocks", "blocks"],
  ["txs", "Transactions", "txs"],
  ["params", "Parameters", "params"],
];

const THEMES = ["system", "light", "dark"];

/** A browser that blocks storage throws at any use of it. The theme then lasts until the page is closed. */
function storedTheme(choice?: string): string {
  try {
    if (choice) localStorage.setItem("theme", choice);
    return THEMES.find((theme) => theme === localStorage.getItem("theme")) ?? "system";
  } catch {
    return choice ?? "system";
  }
}

function ThemeButton() {
  const [theme, setTheme] = useState(() => storedTheme());
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
  }, [theme]);
  const next = THEMES[(THEMES.indexOf(theme) + 1) % THEMES.length];
  return (
    <button
      type="button"
      class="quiet theme"
      aria-label={`Theme: ${theme}`}
      onClick={() => setTheme(storedTheme(next))}
    >
      <Icon name="theme" /> <span>{sentence(theme)} theme</span>
    </button>
  );
}

function Connection() {
  const { data: head, error } = useContext(HeadContext);
  const [tone, state] = error
    ? ["bad", "Offline"]
    : !head
      ? ["", "Connecting"]
      : head.catchingUp
        ? ["warn", "Syncing"]
        : ["good", "Live"];
  return (
    <div class="connection">
      <strong class={`key ${tone}`}>
        {state} {head && <span>Block {digits(head.height)}</span>}
      </strong>
      {head && <small>{`${visible(head.chainId)} · ${head.localnet ? "localnet" : head.node}`}</small>}
    </div>
  );
}

export const Sidebar = ({ section }: { section: string }) => (
  <aside class="sidebar">
    <a class="brand" href={href([])}>
      <img src="icon.svg" alt="" width={28} height={28} /> Satchel
    </a>
    <nav aria-label="Sections">
      {SECTIONS.map(([name, label, icon]) => (
        <a key={name} href={href([name])} aria-current={name === section ? "page" : undefined}>
          <Icon name={icon} /> {label}
        </a>
      ))}
    </nav>
    <Connection />
    <ThemeButton />
  </aside>
);
