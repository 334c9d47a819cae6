import { InputError } from "../../solver/errors.js";
import { numberWith, provenMarks, type Row } from "./cells.js";
import type { Table } from "./tables.js";

/** A column's values. A cell that is not a number, or could be either of two, is refused with its line. */
export function numbersIn({ source, titles, rows }: Table, column: number): number[] {
  const refusal = ({ line }: Row, fault: string): InputError => new InputError(`${source}: line ${line}: ${fault}`);
  const name = titles[column] ? `"${titles[column].slice(0, 60)}"` : column + 1;
  const marks = provenMarks(rows);
  // Among values such as 750, 1.500 may well be fifteen hundred.
  const hasHundreds = rows.some(({ cells }) => /^\d{3}$/.test(String(cells[column])));
  return rows.map((row) => {
    const cell = row.cells[column] ?? "";
    const [point, comma] = [numberWith(cell, "."), numberWith(cell, ",")];
    if (!Number.isFinite(point) && !Number.isFinite(comma)) {
      const found = cell === "" ? "no value" : `"${String(cell).slice(0, 40)}"`;
      throw refusal(row, `column ${name} has ${found}. Give a number, or remove the row`);
    }
    if (point === comma || Number.isNaN(comma)) return point;
    if (Number.isNaN(point)) return comma;
    if (marks.length === 1) return marks[0] === "." ? point : comma;
    if (marks.length === 0 && !hasHundreds && String(cell).includes(".")) return point;
    throw refusal(row, `"${cell}" could be ${point} or ${comma}. Use a decimal point, and do not group thousands`);
  });
}
