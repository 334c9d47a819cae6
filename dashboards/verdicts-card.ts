import type { Database } from "../store/database.js";
import { listVerdicts } from "../store/views/verdicts.js";
import type { Markup } from "./html.js";
import { cardMarkup } from "./plot-report.js";
import { verdictsTable } from "./verdict-text.js";

/** Of a campaign or of one of its designs. False if nothing has been verified. */
export async function verdictsCard(db: Database, campaignId: string, design?: number): Promise<Markup | false> {
  const rows = (await listVerdicts(db, campaignId)).filter((row) => design === undefined || row.design === design);
  const text = "Critical torques that a slower model has checked, at the switch-on angles given.";
  return rows.length > 0 && cardMarkup({ title: "Verified", text, table: verdictsTable(rows) });
}
