import type { ComponentChildren } from "preact";
import type { Paged } from "../../src/views.js";
import { digits } from "../lib/format.js";

export interface Column<Row> {
  title: string;
  cell(row: Row): ComponentChildren;
  isNumber?: boolean;
}

interface TableProps<Row> {
  rows: readonly Row[];
  columns: readonly Column<Row>[];
  /** Keeps a row's elements, and so the focus, when a new block moves it. */
  keyOf(row: Row): string | number;
  empty?: ComponentChildren;
}

/** On a narrow screen, each row of a table with many columns becomes a small card. */
export function Table<Row>({ rows, columns, keyOf, empty }: TableProps<Row>) {
  if (rows.length === 0) return empty;
  const align = ({ isNumber }: Column<Row>) => (isNumber ? "number" : undefined);
  return (
    <div class={columns.length > 3 ? "table stacks" : "table"}>
      <table>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column.title} scope="col" class={align(column)}>
                {column.title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={keyOf(row)}>
              {columns.map((column) => (
                <td key={column.title} data-label={column.title} class={align(column)}>
                  {column.cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** A button that moves through a list. At the list's end it is not `disabled`, which would take the focus from it. */
export const Step = ({ label, go }: { label: string; go: (() => void) | false }) => (
  <button type="button" aria-disabled={!go} onClick={go || undefined}>
    {label}
  </button>
);

export function Pager({ of: { page, pages, total }, go }: { of: Paged<unknown>; go(page: number): void }) {
  if (pages === 1) return null;
  return (
    <footer class="pager">
      <span>
        Page {digits(page)} of {digits(pages)} · {digits(total)} in all
      </span>
      <Step label="Previous" go={page > 1 && (() => go(page - 1))} />
      <Step label="Next" go={page < pages && (() => go(page + 1))} />
    </footer>
  );
}
