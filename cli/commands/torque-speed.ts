import { writeCsv } from "../../files/csv.js";
import { loadMachine } from "../../files/machine-file.js";
import { checkWritable, writeOutput } from "../../files/output.js";
import { synchronousRpm } from "../../solver/machine/supply.js";
import type { ModelName } from "../../solver/startup/start.js";
import { checkSpeed } from "../../solver/startup/torque-speed.js";
import { type JsonFlag, MACHINE_ARGUMENT, anyNumber, command, listOf, threadCount, threadsOption } from "../options.js";
import { printResult, table } from "../print.js";
import { motorOf, withSession } from "../session.js";
import { modelOption, warnOfSlowModel } from "../start-options.js";

interface Flags extends JsonFlag {
  speeds?: number[];
  model: ModelName;
  csv?: string;
  threads?: number;
}

const USUAL_STEPS = 20;

export default command(
  "torque-speed",
  "Hold the rotor at fixed speeds and give the mean torque and the current",
  "torque-speed examples/motor-4kw.yaml --speeds 0,750,1350",
)
  .argument(...MACHINE_ARGUMENT)
  .option("--speeds <rpm,…>", "the speeds (default: 0 to 95 % of synchronous speed)", listOf(anyNumber))
  .addOption(modelOption())
  .option("--csv <file>", "write the points as CSV", checkWritable)
  .addOption(threadsOption())
  .action(async (path: string, flags: Flags) => {
    const machine = loadMachine(path);
    const speeds =
      flags.speeds ?? Array.from({ length: USUAL_STEPS }, (_, k) => (k * synchronousRpm(machine)) / USUAL_STEPS);
    for (const rpm of speeds) checkSpeed(machine, rpm);
    warnOfSlowModel(flags.model);

    const solved = await withSession(Math.min(threadCount(flags), speeds.length), async (session) => {
      const motor = await motorOf(session, machine);
      return Promise.all(speeds.map((rpm) => session.solve("speedPoint", motor, flags.model, rpm)));
    });
    const points = solved.map(({ speedRpm, torqueNm, currentA }) => ({
      speed_rpm: speedRpm,
      torque_nm: torqueNm,
      current_a: currentA,
    }));
    if (flags.csv) await writeOutput(flags.csv, (output) => writeCsv(output, Object.keys(points[0]), points));
    printResult(flags.json, { model: flags.model, points }, () => [
      machine.name,
      table(
        points.map((point) => Object.values(point)),
        ["Speed (rpm)", "Torque (N·m)", "Line current (A)"],
      ),
    ]);
  });
