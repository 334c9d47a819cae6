// Starts, awaits and stops a verification's workflow.
import type { Client, WorkflowHandle } from "@temporalio/client";
import { InputError } from "../../solver/errors.js";
import type { Database } from "../../store/database.js";
import { rootCause } from "../../workflows/runtime.js";
import type { verification } from "../../workflows/temporal.js";
import { stopHandle } from "./campaigns.js";
import { namesFor, promptly } from "./client.js";

/** Starts it or, if it runs already, joins it. */
export async function submitVerification(db: Database, client: Client, id: string): Promise<WorkflowHandle> {
  const { verificationId, taskQueue } = await namesFor(db);
  const options = { workflowId: verificationId(id), taskQueue, workflowIdConflictPolicy: "USE_EXISTING" } as const;
  return promptly(client, () => client.workflow.start<typeof verification>("verification", { ...options, args: [id] }));
}

export async function stopVerification(
  db: Database,
  client: Client,
  id: string,
  how: "cancel" | "terminate",
): Promise<void> {
  await stopHandle(client, (await namesFor(db)).verificationId(id), how);
}

/** Returns once the verdict is stored. The signal cancels the workflow, and with it the starts that are running. */
export async function verifyOnTemporal(db: Database, client: Client, id: string, signal: AbortSignal): Promise<void> {
  const handle = await submitVerification(db, client, id);
  try {
    await client.withAbortSignal(signal, () => handle.result());
  } catch (error) {
    if (signal.aborted) await stopVerification(db, client, id, "cancel");
    const cause: Error & { type?: string } = rootCause(error as Error);
    throw cause.type === "InputError" ? new InputError(cause.message) : new Error(cause.message);
  }
}
