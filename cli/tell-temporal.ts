import type { Client } from "@temporalio/client";
import { withTemporal } from "../infra/temporal/client.js";
import { temporalSettings } from "../infra/temporal/settings.js";
import { warn } from "./print.js";

/** For a change that holds without Temporal, since workers read Postgres before each batch, but is quicker with it. */
export async function tellTemporal(tell: (client: Client) => Promise<void>): Promise<void> {
  try {
    const settings = await temporalSettings();
    if (settings) await withTemporal(settings, tell);
  } catch (error) {
    warn((error as Error).message);
  }
}
