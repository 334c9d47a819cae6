import { InputError } from "../../solver/errors.js";
import { checkSolverVersion, findCampaign, loadCampaign } from "../../store/campaigns.js";
import { type RunnerFlags, execute, withRunnerOptions } from "../execute.js";
import { CAMPAIGN_ARGUMENT, command } from "../options.js";
import { progressOf } from "../stored.js";

export default withRunnerOptions(
  command("resume", "Continue a paused, interrupted or failed campaign, without its file", "resume 3f9a --detach"),
)
  .argument(...CAMPAIGN_ARGUMENT)
  .action((text: string, flags: RunnerFlags) =>
    execute(flags, async (db) => {
      const id = await findCampaign(db, text);
      const { state } = await progressOf(db, id);
      if (state === "cancelled")
        throw new InputError(`Campaign ${id} was cancelled. Run its file to take it up again.`);
      if (state !== "done") checkSolverVersion(await loadCampaign(db, id));
      return id;
    }),
  );
