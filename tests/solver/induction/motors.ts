// Induction motors for the tests, as changes to the examples.
import { checkInductionMotor, loadInductionMotor } from "../../../files/induction-file.js";

export function inductionMotor(name, change = () => {}) {
  const machine = loadInductionMotor(`examples/induction-${name}.yaml`);
  if (machine.kind === "induction") machine.mesh = "draft";
  change(machine);
  return checkInductionMotor(machine, "test motor");
}
