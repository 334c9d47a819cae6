import { loadMachine } from "../../files/machine-file.js";
import { naming } from "../../files/text.js";
import { InputError } from "../../solver/errors.js";
import { drawingQuantities, stressQuantities } from "../../solver/optimise/manufacture.js";
import { DEFAULT_OVERSPEED } from "../../solver/optimise/quantities.js";
import { type JsonFlag, MACHINE_ARGUMENT, between, command, positive } from "../options.js";
import { printResult, table } from "../print.js";
import { motorOf, withSession } from "../session.js";

interface Flags extends JsonFlag {
  power?: number;
  overspeed: number;
}

export default command(
  "performance",
  "Show a motor's efficiency, losses and currents at rated power, its locked rotor, masses and stress",
  "performance examples/motor-4kw.yaml",
  "performance examples/motor-4kw.yaml --power 3000 --overspeed 2",
)
  .argument(...MACHINE_ARGUMENT)
  .option("--power <W>", "shaft power (default: the file's rated_power_w)", positive)
  .option("--overspeed <ratio>", "speed for the stress, over synchronous speed", between(1, 10), DEFAULT_OVERSPEED)
  .action(async (path: string, { power, overspeed, json }: Flags) => {
    const machine = loadMachine(path);
    const powerW = power ?? machine.rated_power_w;
    if (powerW === undefined)
      throw new InputError(`${path}: rated_power_w: missing. Give the shaft power in W there, or with --power`);
    const running = await withSession(1, async (session) => {
      const motor = await motorOf(session, machine);
      return session.solve("runningPerformance", motor, powerW).catch((error: Error) => {
        if (!(error instanceof InputError)) throw error;
        throw new InputError(power ? error.message.replace(/^rated_power_w/, "--power") : `${path}: ${error.message}`);
      });
    });
    const manufacture =
      machine.kind === "geometry"
        ? naming(path, () => ({ ...drawingQuantities(machine), overspeed, ...stressQuantities(machine, overspeed) }))
        : undefined;
    printResult(json, { ...running, ...manufacture }, () => [
      machine.name,
      table(Object.entries(running)),
      manufacture && table(Object.entries(manufacture)),
    ]);
  });
