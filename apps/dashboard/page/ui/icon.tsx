const PATHS = {
  overview: "M4 4h7v9H4zM15 4h5v5h-5zM15 13h5v7h-5zM4 17h7v3H4z",
  claims: "M6 3h12v18l-3-2-3 2-3-2-3 2zM9 8h6M9 12h6",
  settlements: "M3 12h6c4 0 4-6 8-6h4M9 12c4 0 4 6 8 6h4M18 3l3 3-3 3M18 15l3 3-3 3",
  actors:
    "M9 11a3.5 3.5 0 1 0 0-7 3.5 3.5 0 0 0 0 7M3 20a6 6 0 0 1 12 0M16 4.3a3.5 3.5 0 0 1 0 6.4M18 14.8a6 6 0 0 1 3 5.2",
  blocks: "M12 3l8 4.5v9L12 21l-8-4.5v-9zM4 7.5l8 4.5 8-4.5M12 12v9",
  txs: "M4 8h15M15 4l4 4-4 4M20 16H5M9 12l-4 4 4 4",
  params: "M4 7h9M17 7h3M4 17h3M11 17h9M13 4.5h4v5h-4zM7 14.5h4v5H7z",
  search: "M11 18a7 7 0 1 0 0-14 7 7 0 0 0 0 14M20 20l-4-4",
  send: "M21 3L10 14M21 3l-7 18-4-7-7-4z",
  forward: "M4 6l8 6-8 6zM12 6l8 6-8 6z",
  theme: "M12 21a9 9 0 1 0 0-18 9 9 0 0 0 0 18M12 3v18M12 9l5-4M12 14l8-6M12 19l9-7",
  alert: "M12 4l9 16H3zM12 10v4M12 17v.01",
  empty: "M4 13l2-8h12l2 8v6H4zM4 13h5l1 2h4l1-2h5",
  close: "M6 6l12 12M18 6L6 18",
};

export type IconName = keyof typeof PATHS;

export const Icon = ({ name }: { name: IconName }) => (
  <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
    <path d={PATHS[name]} />
  </svg>
);
