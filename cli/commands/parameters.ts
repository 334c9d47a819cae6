import { loadMachine } from "../../files/machine-file.js";
import type { MachineParameters } from "../../solver/parameters/parameters.js";
import { summariseParameters } from "../../solver/parameters/summary.js";
import { type JsonFlag, MACHINE_ARGUMENT, command } from "../options.js";
import { printResult, table } from "../print.js";
import { withMotor } from "../session.js";

export default command("parameters", "Show a motor's inductances and resistances", "parameters examples/motor-4kw.yaml")
  .argument(...MACHINE_ARGUMENT)
  .action(async (path: string, flags: JsonFlag) => {
    const machine = loadMachine(path);
    const parameterJson = await withMotor(machine, 1, async (motor) => motor.parameterJson);
    const summary = summariseParameters(machine, JSON.parse(parameterJson) as MachineParameters);
    printResult(flags.json, summary, () => [machine.name, table(Object.entries(summary))]);
  });
