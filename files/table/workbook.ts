// Rows of each sheet of an xlsx workbook. A formula gives the value that was saved with it.
import { posix } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { parse, type TNode } from "txml/txml";
import { InputError } from "../../solver/errors.js";
import type { Cell, Row } from "./cells.js";

const LARGEST_UNPACKED_MB = 50;
const MOST_COLUMNS = 1000;

type Xml = TNode | string;

/** The outermost elements of a name, in any namespace. */
const elements = (nodes: Xml[], name: string): TNode[] =>
  nodes.flatMap((node) => {
    if (typeof node === "string") return [];
    return node.tagName.replace(/^.*:/, "") === name ? [node] : elements(node.children, name);
  });

const textIn = (node: TNode, name: string): string =>
  elements(node.children, name)
    .flatMap(({ children }) => children)
    .join("");

function unpack(bytes: Buffer): (name: string) => Xml[] {
  let unpacked = 0;
  const parts = unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (!/^xl\/(workbook|sharedStrings|_rels\/workbook|worksheets\/[^/]+$)/.test(name)) return false;
      unpacked += originalSize;
      if (unpacked <= LARGEST_UNPACKED_MB * 1e6) return true;
      throw new InputError(`a workbook may unpack to ${LARGEST_UNPACKED_MB} MB at most. Save the table alone, as CSV`);
    },
  });
  if (!parts["xl/workbook.xml"]) throw new InputError("this is not an xlsx workbook. Save the table as xlsx or CSV");
  const options = { selfClosingTags: [], keepWhitespace: true, decodeEntities: true };
  return (name) => (parts[name] ? parse(strFromU8(parts[name]), options) : []);
}

function valueOf(cell: TNode, strings: string[]): Cell {
  const [type, value] = [cell.attributes.t ?? "n", textIn(cell, "v")];
  if (value === "" && elements(cell.children, "f").length > 0) return type === "str" ? "" : "a formula with no value";
  if (type === "n") return value === "" ? "" : Number(value);
  if (type === "b") return value === "1" ? "TRUE" : "FALSE";
  return (type === "s" ? strings[Number(value)] : value || textIn(cell, "t")).trim();
}

function rowOf(row: TNode, k: number, strings: string[]): Row {
  const cells: Cell[] = [];
  for (const cell of elements(row.children, "c")) {
    const letters = [...(cell.attributes.r ?? "").replace(/\d/g, "")];
    const column = letters.reduce((sum, letter) => 26 * sum + parseInt(letter, 36) - 9, 0) || cells.length + 1;
    if (column <= MOST_COLUMNS) cells[column - 1] = valueOf(cell, strings);
  }
  return { line: Number(row.attributes.r ?? k + 1), cells: Array.from(cells, (cell) => cell ?? "") };
}

export function workbookSheets(bytes: Buffer): { name: string; rows: Row[] }[] {
  try {
    const part = unpack(bytes);
    const strings = elements(part("xl/sharedStrings.xml"), "si").map((item) => textIn(item, "t"));
    const links = elements(part("xl/_rels/workbook.xml.rels"), "Relationship").map(({ attributes }) => attributes);
    return elements(part("xl/workbook.xml"), "sheet").flatMap(({ attributes }) => {
      if (/hidden/i.test(attributes.state ?? "")) return [];
      const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      const path = posix.resolve("/xl", links.find(({ Id }) => Id === id)?.Target ?? "").slice(1);
      return [
        { name: attributes.name ?? "", rows: elements(part(path), "row").map((row, k) => rowOf(row, k, strings)) },
      ];
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`the workbook is damaged (${(error as Error).message}). Save it again, as xlsx or CSV`);
  }
}
