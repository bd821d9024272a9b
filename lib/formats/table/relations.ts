import type { Id } from "../../model/basics.ts";
import { listed, quote } from "../../model/errors.ts";
import { groupBy } from "../../model/group-by.ts";
import type { Relation } from "../../model/instance.ts";
import { withoutUndefined } from "../../model/values.ts";
import { option } from "./findings.ts";
import type { Row } from "./grid.ts";
import type { Reading } from "./reading.ts";
import type { Entry } from "./stops.ts";
import { isAmong, NO, YES } from "./words.ts";

const KINDS = ["together", "ordered", "apart", "allOrNone", "sameTime", "timed"] as const;

/** Each row of a timed set gives its own gaps, from the start of the row before it. */
function relationsOf(
  reading: Reading,
  kind: (typeof KINDS)[number],
  set: { id: Id; row: Row }[],
): Relation[] {
  const stops = set.map(({ id }) => id);
  if (kind === "sameTime") return [{ kind: "timed", stops, min: 0, max: 0 }];
  if (kind !== "timed") return [{ kind, stops }];
  return set.slice(1).map(({ row }, at) =>
    withoutUndefined({
      kind,
      stops: stops.slice(at, at + 2),
      min: reading.duration(row, "minGap"),
      max: reading.duration(row, "maxGap"),
    }),
  );
}

/** Rows with the same label in such a column are related, in the order of the rows. A cell may have several labels. */
export function readRelations(reading: Reading, customers: Entry[], depots: number): Relation[] | undefined {
  const { table } = reading;
  const followers = new Set<Row>();
  const relations = table.all(...KINDS).flatMap((column) => {
    const kind = column.meaning as (typeof KINDS)[number];
    const labels = customers.flatMap(({ row, stop }, index) =>
      [
        ...new Set(
          (row.cells[column.index] ?? "")
            .split(/[,;|]/)
            .map((label) => label.normalize("NFKC").trim().toLowerCase()),
        ),
      ]
        .filter((label) => !["", "-", "0"].includes(label))
        .map((label) => ({ label, row, id: stop.id ?? Math.max(1, depots) + index })),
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
    for (const { row } of kind === "timed" ? sets.flatMap((set) => set.slice(1)) : []) followers.add(row);
    return sets.flatMap((set) => relationsOf(reading, kind, set));
  });
  for (const { row } of customers)
    if (!followers.has(row) && (reading.duration(row, "minGap") || reading.duration(row, "maxGap")))
      table.findings.add(
        'a gap is from the row above that has the same label in a column "Timed", and there is none',
        row.number,
      );
  return relations.length > 0 ? relations : undefined;
}
