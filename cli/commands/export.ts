import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { Option } from "commander";
import { type Row, writeCsv } from "../../files/csv.js";
import { checkWritable, writeOutput } from "../../files/output.js";
import { loadCampaign } from "../../store/campaigns.js";
import { resultColumns, resultRows } from "../../store/results.js";
import { CAMPAIGN_ARGUMENT, type JsonFlag, command } from "../options.js";
import { counted, printResult, warn } from "../print.js";
import { withCampaign } from "../stored.js";

interface Flags extends JsonFlag {
  format?: "csv" | "json";
  output?: string;
}

/** One object, written a row at a time: ten million rows do not fit in a string. */
async function* jsonText(head: object, rows: AsyncIterable<Row>): AsyncGenerator<string> {
  yield `${JSON.stringify(head).slice(0, -1)},"rows":[`;
  let separator = "\n";
  for await (const row of rows) {
    yield separator + JSON.stringify(row);
    separator = ",\n";
  }
  yield "\n]}\n";
}

export default command(
  "export",
  "Write a campaign's results, one row for each start or map point",
  "export 3f9a --output results.csv",
  "export 3f9a --json",
)
  .argument(...CAMPAIGN_ARGUMENT)
  .option("--output <file>", "write to this file (default: standard output)", checkWritable)
  .addOption(new Option("--format <format>", "(default: csv, or json for a file named .json)").choices(["csv", "json"]))
  .action((text: string, { json, output: path, format }: Flags) =>
    withCampaign(text, async ({ campaign: id, name, kind, state, done, total, digest }, { db, signal }) => {
      if (state !== "done") warn(`campaign ${id} is ${state}: these are ${done} of its ${total} rows`);
      const campaign = await loadCampaign(db, id);
      let written = 0;
      async function* rows(): AsyncGenerator<Row> {
        for await (const row of resultRows(db, campaign)) {
          signal.throwIfAborted();
          written++;
          yield row;
        }
      }
      const asJson = path ? (format ? format === "json" : /\.json$/i.test(path)) : json || format === "json";
      const write = (output: Writable): Promise<void> =>
        asJson
          ? pipeline(jsonText({ campaign: id, name, kind, state, digest }, rows()), output)
          : writeCsv(output, resultColumns(campaign.spec), rows());
      if (!path) return write(process.stdout);
      await writeOutput(path, write);
      printResult(json, { campaign: id, output: path, written }, () => [
        `Wrote ${counted(written, "rows")} to ${path}`,
      ]);
    }),
  );
