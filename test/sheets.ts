// Small tables and workbooks, written as a test needs them.
import { strToU8, zipSync } from "fflate";
import { readInstance } from "../lib/index.ts";

const OPTIONS = { capacity: 100, speed: 30 };

/** A depot and some stops on the globe, with further columns. The first of `rows` is the depot's. */
export const table = (headings, ...rows) =>
  `Name,Lat,Lon,${headings}\n${rows.map((row, index) => `${index ? `S${index}` : "Depot"},50.${index}1,4.5,${row}`).join("\n")}\n`;

export const read = (text, options) => readInstance(text, { ...OPTIONS, ...options });

export const windowsOf = async (text, options) =>
  (await read(text, options)).customers.map(({ ready, due, windows }) => windows ?? [ready, due]);

export async function notesOf(text, options) {
  const notes = [];
  await read(text, { ...options, onNote: (note) => notes.push(note) });
  return notes.join("\n");
}

/** A cell is a number, a text, or `{ xml }` with what follows the cell's reference. */
function cellXml(cell, reference) {
  if (cell === null) return "";
  if (typeof cell === "number") return `<c r="${reference}"><v>${cell}</v></c>`;
  return `<c r="${reference}" ${cell.xml ?? `t="inlineStr"><is><t>${cell}</t></is>`}</c>`;
}

function sheetXml({ rows, hiddenRows = [], merged = [] }) {
  const lines = rows.map((cells, index) => {
    const inner = cells.map((cell, at) => cellXml(cell, `${String.fromCharCode(65 + at)}${index + 1}`));
    return `<row r="${index + 1}" hidden="${Number(hiddenRows.includes(index + 1))}">${inner.join("")}</row>`;
  });
  const merges = merged.map((range) => `<mergeCell ref="${range}"/>`).join("");
  return `<worksheet><sheetData>${lines.join("")}</sheetData><mergeCells>${merges}</mergeCells></worksheet>`;
}

/** The parts of an .xlsx file, by path. A cell's style `s="1"` shows it in the first of `formats`. */
export function workbookParts(sheets, { active = 0, formats = [], date1904 = "0" } = {}) {
  const each = (list, write) => list.map((item, index) => write(item, index + 1)).join("");
  const tabs = each(
    sheets,
    ({ name = "Stops", state = "visible" }, id) => `<sheet name="${name}" state="${state}" r:id="r${id}"/>`,
  );
  const links = each(sheets, (_, id) => `<Relationship Id="r${id}" Type="x/worksheet" Target="s${id}.xml"/>`);
  const codes = each(formats, (code, id) => `<numFmt numFmtId="${163 + id}" formatCode="${code}"/>`);
  const styles = each(formats, (_, id) => `<xf numFmtId="${163 + id}"/>`);
  return {
    "xl/workbook.xml": `<workbook xmlns:r="r"><workbookPr date1904="${date1904}"/><workbookView activeTab="${active}"/><sheets>${tabs}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links}<Relationship Id="s" Type="x/styles" Target="styles.xml"/></Relationships>`,
    "xl/styles.xml": `<styleSheet><numFmts>${codes}</numFmts><cellXfs><xf numFmtId="0"/>${styles}</cellXfs></styleSheet>`,
    ...Object.fromEntries(sheets.map((sheet, index) => [`xl/s${index + 1}.xml`, sheetXml(sheet)])),
  };
}

export const zip = (parts) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([path, text]) => [path, strToU8(text)])));

export const workbook = (sheets, options) => zip(workbookParts(sheets, options));
