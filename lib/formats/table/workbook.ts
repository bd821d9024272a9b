// A workbook's visible sheets, as their user sees them.

import { LIMITS } from "../../model/basics.ts";
import { reject, SlacklineError } from "../../model/errors.ts";
import { type Attributes, scanXml, unpack } from "./archive.ts";
import { checkRows, type Grid, type Row } from "./grid.ts";
import { type Format, formatOf, showIso, showNumber } from "./shown.ts";

const isSet = (flag: string | undefined): boolean => flag === "1" || flag === "true";
/** Office writes a character that XML cannot hold as _x000D_. */
const unescaped = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));

/** From "B7": column 1 and row 7. */
function positionOf(reference: string): [column: number, row: number] {
  const [, letters, row] =
    /^\$?([A-Z]{1,3})\$?(\d+)$/i.exec(reference) ??
    reject(`the workbook is damaged: it has a cell at ${reference.slice(0, 20)}`);
  return [
    [...letters.toUpperCase()].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0) - 1,
    Number(row),
  ];
}

class Workbook {
  private readonly files: Map<string, string>;
  private readonly strings: string[] = [];
  private readonly formats: Format[] = [];
  private isFrom1904 = false;
  private cellsLeft: number = LIMITS.workbookCells;

  constructor(files: Map<string, string>) {
    this.files = files;
    let string = "";
    scanXml(files.get("xl/sharedstrings.xml"), (name, _, text, around) => {
      if (name === "t" && !around.includes("rPh")) string += text;
      if (name !== "si") return;
      this.strings.push(unescaped(string));
      string = "";
    });
    const codes = new Map<string | undefined, string | undefined>();
    scanXml(files.get("xl/styles.xml"), (name, { numFmtId = "0", formatCode }, _, around) => {
      if (name === "numFmt" && around.at(-1) === "numFmts") codes.set(numFmtId, formatCode);
      if (name === "xf" && around.at(-1) === "cellXfs")
        this.formats.push(formatOf(numFmtId, codes.get(numFmtId)));
    });
  }

  /** The sheet that was open when the workbook was saved comes first. */
  grids(book: string): Grid[] {
    const paths = new Map<string | undefined, string>();
    scanXml(this.files.get(book.replace(/[^/]*$/, "_rels/$&.rels")), (_, { Id, Target = "" }) =>
      paths.set(
        Id,
        (Target.startsWith("/") ? Target.slice(1) : book.replace(/[^/]*$/, () => Target)).toLowerCase(),
      ),
    );
    const sheets: Attributes[] = [];
    let active = 0;
    scanXml(this.files.get(book), (name, attributes) => {
      if (name === "sheet") sheets.push(attributes);
      if (name === "workbookView") active = Number(attributes.activeTab ?? 0);
      if (name === "workbookPr") this.isFrom1904 ||= isSet(attributes.date1904);
    });
    return [...sheets.splice(active, 1), ...sheets].map(({ name, id, state = "visible" }) => {
      const path = paths.get(id) ?? "";
      const xml = this.files.get(path);
      // No file is read twice, however many sheets name it.
      this.files.delete(path);
      const hiddenColumns: number[][] = [];
      return { name, isHidden: state !== "visible", rows: this.rowsOf(xml, hiddenColumns), hiddenColumns };
    });
  }

  private rowsOf(xml: string | undefined, hiddenColumns: number[][]): Row[] {
    const rows = new Map<number, Row>();
    let cells: string[] = [];
    let inline: string | undefined;
    let [number, column, value, isFormula] = [0, 0, undefined as string | undefined, false];
    scanXml(xml, (name, attributes, text, around) => {
      if (name === "v") value = text;
      else if (name === "t" && !around.includes("rPh")) inline = (inline ?? "") + text;
      else if (name === "col" && isSet(attributes.hidden))
        hiddenColumns.push([attributes.min, attributes.max].map((end) => Number(end) - 1));
      else if (name === "f") isFormula = true;
      else if (name === "c") {
        if (attributes.r) [column] = positionOf(attributes.r);
        this.put(
          cells,
          column++,
          this.show(
            attributes,
            attributes.t === "inlineStr" ? (inline ?? value) : (value ?? inline),
            isFormula,
          ),
        );
        [value, inline, isFormula] = [undefined, undefined, false];
      } else if (name === "row") {
        number = Number(attributes.r ?? number + 1);
        if (cells.length > 0)
          checkRows(
            rows.set(number, { number, cells, isHidden: isSet(attributes.hidden) }).size,
            LIMITS.matrixRows,
            number,
          );
        [cells, column] = [[], 0];
      } else if (name === "mergeCell") this.merge(rows, attributes.ref ?? "");
    });
    return [...rows.values()];
  }

  /** A cell that has no value to show names itself, as an error such as #N/A does. */
  private show(
    { t: type, s: style = "0", r: reference }: Attributes,
    value: string | undefined,
    isFormula: boolean,
  ): string {
    const where = reference ? ` in ${reference}` : "";
    if (!value) return isFormula && (value === undefined || type !== "str") ? `#FORMULA!${where}` : "";
    if (type === "e") return value + where;
    if (type === "s")
      return (
        this.strings[Number(value)]?.trim() ?? reject("the workbook is damaged: a cell's text is missing")
      );
    if (type === "b") return String(isSet(value));
    if (type === "d") return showIso(value);
    const isNumber = (type ?? "n") === "n" && Number.isFinite(Number(value));
    return isNumber
      ? showNumber(Number(value), this.formats[Number(style)], this.isFrom1904)
      : unescaped(value).trim();
  }

  private put(cells: string[], column: number, text: string): void {
    if (text === "") return;
    this.spend(column + 1 - cells.length);
    while (cells.length < column) cells.push("");
    cells[column] = text;
  }

  private spend(cells: number): void {
    this.cellsLeft -= Math.max(1, cells);
    if (this.cellsLeft < 0) reject(`the workbook spans more than the limit of ${LIMITS.workbookCells} cells`);
  }

  /** A cell that is merged over several rows holds for each of them. */
  private merge(rows: Map<number, Row>, range: string): void {
    const [[column, first], [, last] = [0, 0]] = range.split(":").map(positionOf);
    const text = rows.get(first)?.cells[column] ?? "";
    this.spend(last - first);
    for (let number = first + 1; number <= last; number++)
      this.put(rows.get(number)?.cells ?? [], column, text);
  }
}

export function readGrids(bytes: Uint8Array): Grid[] {
  try {
    const files = unpack(bytes);
    let book = "xl/workbook.xml";
    scanXml(files.get("_rels/.rels"), (_, { Type = "", Target = "" }) => {
      if (Type.endsWith("/officeDocument")) book = Target.replace(/^\//, "").toLowerCase();
    });
    if (!files.get(book)?.includes("workbook"))
      reject("this is a zip archive, but no .xlsx workbook; unpack it, or save the sheet as .xlsx or CSV");
    return new Workbook(files).grids(book);
  } catch (error) {
    if (error instanceof SlacklineError) throw error;
    return reject(`the workbook is damaged: ${String((error as Error).message).slice(0, 100)}`);
  }
}
