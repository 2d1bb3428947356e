import { button, element } from "./dom.js";

const collator = new Intl.Collator("en", { numeric: true });

/**
 * Fills a table that sorts by any heading, and becomes a list of cards on a narrow screen.
 *
 * A column has a `title` and the `key` of the rows' member by which it sorts. With a `format` it holds numbers.
 * `content(row)` replaces what a cell shows, and `kind` is a class for its cells.
 * `filter` has an `input`, the `text(row)` that it searches, and `onShown(count)`.
 */
export function showTable(table, { columns, rows, filter }) {
  const lines = rows.map((row) => ({ row, node: element("tr", {}, ...columns.map((column) => cellOf(column, row))) }));
  const body = element("tbody");

  function fill() {
    const words = filter?.input.value.toLowerCase().split(/\s+/) ?? [];
    const shown = lines.filter(({ row }) => words.every((word) => filter.text(row).toLowerCase().includes(word)));
    body.replaceChildren(...shown.map((line) => line.node));
    filter?.onShown?.(shown.length);
  }

  function sort(column, heading) {
    const [first, other] = column.format ? ["descending", "ascending"] : ["ascending", "descending"];
    const order = heading.ariaSort === first ? other : first;
    headings.forEach((each) => (each.ariaSort = each === heading ? order : null));
    lines.sort((a, b) => compareCells(a.row[column.key], b.row[column.key]) * (order === "ascending" ? 1 : -1));
    fill();
  }

  const headings = columns.map((column) => {
    const heading = element(column.format ? "th.number" : "th", { scope: "col" });
    heading.append(button(column.title, () => sort(column, heading)));
    return heading;
  });
  table.classList.add("list");
  table.replaceChildren(element("thead", {}, element("tr", {}, ...headings)), body);
  filter?.input.addEventListener("input", fill);
  fill();
}

function cellOf({ title, key, format, content, kind }, row) {
  const shown = content ? content(row) : format ? format(row[key]) : String(row[key] ?? "");
  const cell = element(["td", format && "number", kind].filter(Boolean).join("."), {}, ...[shown].flat());
  if (format) cell.dataset.label = title;
  return cell;
}

const compareCells = (a, b) =>
  typeof a === "string" || typeof b === "string"
    ? collator.compare(a ?? "", b ?? "")
    : Math.sign((a ?? -Number.MAX_VALUE) - (b ?? -Number.MAX_VALUE));
