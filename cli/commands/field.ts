import { loadMachine } from "../../files/machine-file.js";
import { InputError } from "../../solver/errors.js";
import { meanField } from "../../solver/field/operating-point.js";
import { type JsonFlag, MACHINE_ARGUMENT, anyNumber, command, nonNegative } from "../options.js";
import { printResult, table } from "../print.js";

export default command(
  "field",
  "Solve the field at one current: flux linkages and torque, as means over rotor position",
  "field examples/motor-4kw.yaml --current 12 --angle 60",
)
  .argument(...MACHINE_ARGUMENT)
  .requiredOption("--current <A>", "peak current of a winding", nonNegative)
  .requiredOption("--angle <deg>", "electrical angle of the current from the d-axis", anyNumber)
  .action((path: string, { current, angle, json }: JsonFlag & { current: number; angle: number }) => {
    const machine = loadMachine(path);
    if (machine.kind !== "geometry") {
      throw new InputError(`${path}: kind: a circuit has no field to solve. Give a machine of kind geometry`);
    }
    const { psiDWb, psiQWb, torqueNm } = meanField(machine, current, angle);
    const result = { current_a: current, angle_deg: angle, psi_d_wb: psiDWb, psi_q_wb: psiQWb, torque_nm: torqueNm };
    printResult(json, result, () => [machine.name, table(Object.entries(result))]);
  });
