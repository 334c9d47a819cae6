import { hasParameterSet } from "../../store/machines.js";
import { failExtraction, loadExtraction, numberExtractions, recordExtractions } from "../../store/variants.js";
import { extractAndSave } from "../motors.js";
import { BATCH_S, type Stage } from "./stage.js";

/** A circuit's parameters need no field solution. */
const CIRCUITS_A_BATCH = 200;

/** Extracts each distinct geometry that is not stored yet. */
export const parametersStage: Stage = {
  open: async ({ db, campaign }) => ({
    ...(await numberExtractions(db, campaign.id)),
    batchSize: campaign.spec.machine.kind === "geometry" ? 1 : CIRCUITS_A_BATCH,
  }),

  async step({ db, solve, campaign, effort }, from, to) {
    let [next, extracted] = [from, 0];
    do {
      const stored = await loadExtraction(db, campaign.id, next);
      if (!stored || (await hasParameterSet(db, stored.parameterSetId))) continue;
      const failure = await extractAndSave(db, solve, stored);
      if (failure) await failExtraction(db, campaign.id, stored.parameterSetId, failure);
      extracted++;
    } while (++next < to && effort().busyS < BATCH_S);
    await recordExtractions(db, effort(), extracted);
    return next;
  },
};
