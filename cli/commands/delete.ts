import { stopWorkflow } from "../../infra/temporal/campaigns.js";
import { findSchedule, removeSchedule } from "../../infra/temporal/schedules.js";
import { InputError } from "../../solver/errors.js";
import { removeCampaign } from "../../store/removal.js";
import { CAMPAIGN_ARGUMENT, type JsonFlag, command } from "../options.js";
import { printResult } from "../print.js";
import { withCampaign } from "../stored.js";
import { tellTemporal } from "../tell-temporal.js";

export default command(
  "delete",
  "Remove a campaign, its schedule and the results that no other campaign uses",
  "delete 3f9a",
)
  .argument(...CAMPAIGN_ARGUMENT)
  .action((text: string, flags: JsonFlag) =>
    withCampaign(text, async ({ campaign: id, name, state }, { db }) => {
      if (state === "running")
        throw new InputError(`Campaign ${id} is running. Stop it first with \`pullin cancel ${id}\`.`);
      await tellTemporal(async (client) => {
        if ((await findSchedule(db, client, name))?.campaign === id) await removeSchedule(db, client, name);
        await stopWorkflow(db, client, id, "terminate");
      });
      await removeCampaign(db, id);
      printResult(flags.json, { campaign: id, deleted: true }, () => [`Campaign ${id} is deleted.`]);
    }),
  );
