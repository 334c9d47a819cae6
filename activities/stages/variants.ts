import { planOf } from "../../files/campaign/plan.js";
import { saveVariants, tallyRows } from "../../store/variants.js";
import type { Stage } from "./stage.js";

const VARIANTS_A_BATCH = 100;

/** Checks each variant's machine. One that cannot be built is stored with the reason. */
export const variantsStage: Stage = {
  open: async ({ db, campaign }) => ({
    ...(await tallyRows(db, "variants", campaign.id, planOf(campaign.spec).variants)),
    batchSize: VARIANTS_A_BATCH,
  }),

  async step({ db, solve, campaign, effort }, from, to) {
    const plan = planOf(campaign.spec);
    const settings = Array.from({ length: to - from }, (_, k) => plan.variantSettings(from + k));
    const machines = await solve("checkVariants", campaign.spec.machine, settings);
    const variants = machines.map((checked, k) => ({ number: from + k, settings: settings[k], checked }));
    await saveVariants(db, effort(), variants);
    return to;
  },
};
