import { listed, quote } from "../../model/errors.ts";
import { groupBy } from "../../model/group-by.ts";
import type { Relation } from "../../model/instance.ts";
import type { Table } from "./columns.ts";
import { option } from "./findings.ts";
import type { Entry } from "./stops.ts";
import { isAmong, NO, YES } from "./words.ts";

const KINDS = ["together", "ordered", "apart"] as const;

/** Rows with the same label in such a column are related, in the order of the rows. A cell may have several labels. */
export function readRelations(table: Table, customers: Entry[], depots: number): Relation[] | undefined {
  const relations = table.all(...KINDS).flatMap((column) => {
    const kind = column.meaning as Relation["kind"];
    const labels = customers.flatMap(({ row, stop }, index) =>
      [
        ...new Set(
          (row.cells[column.index] ?? "")
            .split(/[,;|]/)
            .map((label) => label.normalize("NFKC").trim().toLowerCase()),
        ),
      ]
        .filter((label) => !["", "-", "0"].includes(label))
        .map((label) => ({ label, id: stop.id ?? Math.max(1, depots) + index })),
    );
    if (
      !column.isStated &&
      labels.some(({ label }) => /^\p{L}{2,}$/u.test(label) && isAmong(`${YES} ${NO}`, label))
    )
      table.object(
        `${quote(column.heading)} takes a label that related stops share, and not yes or no; say which it is with ${option(column, kind)} or ${option(column, "note")}`,
      );
    const all = [...groupBy(labels, ({ label }) => label).values()];
    const sets = all.filter(({ length }) => length > 1);
    const lone = all.flatMap((set) => (set.length === 1 ? quote(set[0].label) : []));
    if (
      kind === "ordered" &&
      sets.length === 0 &&
      lone.length > 1 &&
      labels.every(({ label }) => /^\d+$/.test(label))
    )
      table.ask(
        `${quote(column.heading)} takes a label that stops share, and their order is that of the rows; to use these numbers, sort the rows by them and give all one label`,
        [column, "note"],
      );
    else if (lone.length > 0)
      table.findings.notes.push(
        `warning: in ${quote(column.heading)}, a label that only one stop has relates nothing: ${listed(lone, 5)}`,
      );
    table.findings.notes.push(
      `${quote(column.heading)} relates ${sets.length} set${sets.length === 1 ? "" : "s"} of stops, as ${kind}`,
    );
    return sets.map((set) => ({ kind, stops: set.map(({ id }) => id) }));
  });
  return relations.length > 0 ? relations : undefined;
}
