// The workflows as Temporal sees them. Their names are in stored histories and schedules, so they stay.
import * as temporal from "@temporalio/workflow";
import type { Activities, Pulse } from "../activities/activities.js";
import { runCampaign, runSlice } from "./campaign.js";
import { type CampaignInput, RETRIES, type Runtime, type Slice } from "./runtime.js";

const activities = temporal.proxyActivities<Activities>({
  startToCloseTimeout: "2 hours",
  heartbeatTimeout: "10 seconds", // how long a dead worker's batch lies idle
  retry: RETRIES,
});

const runtime: Runtime = {
  activities,
  childSlice(part) {
    const { workflowId, runId } = temporal.workflowInfo();
    return temporal.executeChild(slice, {
      workflowId: `${workflowId}/${part.stage}-${part.from}/${runId}`,
      args: [part],
    });
  },
  continueAsNew: (input) => temporal.continueAsNew<typeof campaign>(input),
};

const rootCause = (error: Error): Error => (error.cause instanceof Error ? rootCause(error.cause) : error);

export async function campaign(input: CampaignInput): Promise<void> {
  try {
    await runCampaign(runtime, input);
  } catch (error) {
    if (error instanceof temporal.TemporalFailure) {
      const cause = rootCause(error);
      await temporal.CancellationScope.nonCancellable(() =>
        cause instanceof temporal.CancelledFailure
          ? activities.abandon(input.campaign, "cancelled", null)
          : activities.abandon(input.campaign, "failed", cause.message),
      );
    }
    throw error;
  }
}

export const slice = (part: Slice): Promise<Pulse> => runSlice(runtime, part);

export interface ScheduledInput extends CampaignInput {
  /** The id under which `pullin run` would start the campaign. */
  workflowId: string;
  hours: number | null;
}

/** What a schedule starts: it continues the campaign, unless that is running, cancelled or done. */
export async function scheduledRun({ workflowId, hours, ...input }: ScheduledInput): Promise<void> {
  if (!(await activities.claim(input.campaign, hours))) return;
  try {
    await temporal.executeChild(campaign, { workflowId, args: [input] });
  } catch (error) {
    if ((error as Error).name !== "WorkflowExecutionAlreadyStartedError") throw error;
  }
}
