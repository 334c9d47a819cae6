// Checks a map point in rounds of starts. Postgres knows how far it has got, so a new run goes on where another ended.
import type { VerificationActivities } from "../activities/verification.js";

export async function runVerification(activities: VerificationActivities, id: string): Promise<void> {
  for (;;) {
    const due = await activities.advanceVerification(id);
    if (due.length === 0) return;
    await Promise.all(due.map((trial) => activities.runTrial(id, trial)));
  }
}
