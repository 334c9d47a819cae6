// Nightly runs, on Temporal's own Schedules. There is one schedule for each campaign name.
import { createHash } from "node:crypto";
import type { Client, ScheduleDescription } from "@temporalio/client";
import type { StoredCampaign } from "../../store/campaigns.js";
import type { Database } from "../../store/database.js";
import { LIMITS } from "../../workflows/runtime.js";
import type { ScheduledInput } from "../../workflows/temporal.js";
import { type Names, namesFor, promptly } from "./client.js";

export interface Nightly {
  hour: number;
  minute: number;
  timeZone: string;
  /** Pause after this long; null to run to the end. */
  hours: number | null;
}

export interface ScheduleSummary {
  name: string;
  campaign: string;
  at: string;
  time_zone: string;
  hours: number | null;
  next_run_at: Date | null;
}

/** A run that the server was down for still starts if the server is back within this time. */
const CATCH_UP = "6 hours";

const scheduleId = (names: Names, name: string): string =>
  names.schedulePrefix + createHash("sha256").update(name).digest("hex").slice(0, 12);

function summarise({ action, spec, info, memo }: ScheduleDescription): ScheduleSummary {
  const [{ campaign, hours }] = action.args as [ScheduledInput];
  const time = [spec.calendars?.[0].hour, spec.calendars?.[0].minute].map((range) => range?.[0]?.start ?? 0);
  return {
    name: String(memo?.name),
    campaign,
    at: time.map((part) => String(part).padStart(2, "0")).join(":"),
    time_zone: spec.timezone ?? "UTC",
    hours,
    next_run_at: info.nextActionTimes[0] ?? null,
  };
}

async function describe(client: Client, id: string): Promise<ScheduleSummary | undefined> {
  try {
    return summarise(await promptly(client, () => client.schedule.getHandle(id).describe()));
  } catch (error) {
    if ((error as Error).name !== "ScheduleNotFoundError") throw error;
  }
}

export const findSchedule = async (db: Database, client: Client, name: string): Promise<ScheduleSummary | undefined> =>
  describe(client, scheduleId(await namesFor(db), name));

/** Replaces any schedule of the same name. */
export async function saveSchedule(
  db: Database,
  client: Client,
  { id, spec }: StoredCampaign,
  nightly: Nightly,
): Promise<ScheduleSummary> {
  const names = await namesFor(db);
  const { hour, minute, timeZone, hours } = nightly;
  const input: ScheduledInput = {
    campaign: id,
    kind: spec.kind,
    limits: LIMITS,
    workflowId: names.workflowId(id),
    hours,
  };
  const schedule = {
    spec: { calendars: [{ hour, minute }], timezone: timeZone },
    action: { type: "startWorkflow" as const, workflowType: "scheduledRun", taskQueue: names.taskQueue, args: [input] },
    policies: { overlap: "SKIP", catchupWindow: CATCH_UP } as const,
  };
  const handle = client.schedule.getHandle(scheduleId(names, spec.name));
  const exists = await describe(client, handle.scheduleId);
  return promptly(client, async () => {
    if (exists) await handle.update((previous) => ({ ...previous, ...schedule }));
    else await client.schedule.create({ scheduleId: handle.scheduleId, memo: { name: spec.name }, ...schedule });
    return summarise(await handle.describe());
  });
}

/** Temporal's own listing lags behind changes, so each name that a campaign has is asked for instead. */
export async function listSchedules(db: Database, client: Client): Promise<ScheduleSummary[]> {
  const names = await namesFor(db);
  const schedules: ScheduleSummary[] = [];
  for (const { name } of await db.campaign.groupBy({ by: "name", orderBy: { name: "asc" } })) {
    const schedule = await describe(client, scheduleId(names, name));
    if (schedule) schedules.push(schedule);
  }
  return schedules;
}

export async function removeSchedule(db: Database, client: Client, name: string): Promise<void> {
  const handle = client.schedule.getHandle(scheduleId(await namesFor(db), name));
  await promptly(client, () => handle.delete());
}
