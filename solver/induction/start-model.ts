// An induction motor's start on its Γ circuit, by the trapezoidal rule. The stator's equation is stepped in the
// stator's frame and the rotor's in its own, so neither holds a term of rotation.
import {
  gaugesAtRest,
  recordStep,
  type Model,
  directLink,
  type Terminals,
  type VoltageMatrix,
} from "../startup/integrator.js";
import { accelerate } from "../startup/shaft.js";
import { complex, complexSum, phasor } from "../numeric/complex.js";
import { sum } from "../numeric/arrays.js";
import { reluctanceAt, type GammaCircuit } from "./gamma-circuit.js";

const STEPS_PER_PERIOD = 80;
/** Saturation and the stator's resistive drop over half a step barely affect each other. */
const PASSES = 3;
/** A grid's inductance ties them more closely, so its passes are more and go half way. */
const DAMPED_PASSES = 10;

export function inductionModel(circuit: GammaCircuit): Model {
  const { angularFrequency: omega, peakV, statorOhm, polePairs, magnetising, leakage, rotorOhm, sections } = circuit;
  const stepS = (2 * Math.PI) / (omega * STEPS_PER_PERIOD);
  const half = stepS / 2;
  // A section's inductor takes this share of the new rotor current at once.
  const shares = sections.map(({ ohm, henry }) => (half * ohm) / (henry + half * ohm));
  const linearH = half * rotorOhm + sum(sections.map(({ henry }, k) => henry * shares[k]));
  const branch = {
    ...leakage,
    linkageWb: leakage.linkageWb.map((linkage, k) => linkage + linearH * leakage.currentA[k]),
  };

  return (firstShaft, switchAngle) => {
    const gauges = gaugesAtRest(firstShaft);
    let [shaft, link, feed] = [firstShaft, directLink(circuit.isDelta), [1, 0, 0, 1] as VoltageMatrix];
    const terminals: Terminals = {
      connect: (next) => (link = next),
      drive: (voltage) => (feed = voltage),
      load: (loaded) => (shaft = loaded),
    };
    // The stator's flux and current; in the rotor's frame its current, its flux and the sections' inductor currents.
    let [flux, current, inRotor, rotorFlux] = [complex(0), complex(0), complex(0), complex(0)];
    let inSections = sections.map(() => complex(0));
    let steps = 0;

    function step(): void {
      gauges.rotorAngle += half * polePairs * gauges.speed;
      gauges.speed = accelerate(shaft, gauges.speed, gauges.torqueNm, stepS);
      gauges.rotorAngle += half * polePairs * gauges.speed;
      const turn = phasor(1, gauges.rotorAngle);
      const rated = phasor(
        (2 * peakV * Math.sin(omega * half)) / omega,
        omega * stepS * (steps++ + 0.5) + switchAngle + circuit.leadRad,
      );
      const voltSeconds = complex(feed[0] * rated.re + feed[1] * rated.im, feed[2] * rated.re + feed[3] * rated.im);
      const dropH = half * (statorOhm + link.seriesOhm);
      const statorPast = flux.plus(voltSeconds).plus(current.times(link.seriesH - dropH));
      // The new current is what the flux falls short of `statorPast` by, times this.
      const perH = link.connection === "open" ? 0 : 1 / (link.seriesH + dropH);
      const sectionPast = inSections.map((own, k) => own.times(1 - 2 * shares[k]).plus(inRotor.times(shares[k])));
      const rotorPast = rotorFlux.plus(inRotor.times(half * rotorOhm));
      const opposing = complexSum(sectionPast.map((own, k) => own.times(sections[k].henry)))
        .plus(rotorPast)
        .times(turn);

      const [currentBefore, rotorBefore, sectionsBefore] = [current, inRotor, inSections];
      if (perH > 0) flux = statorPast.minus(current.over(perH));
      let [main, leak] = [0, 0];
      for (let pass = 0; pass < (link.seriesH > 0 ? DAMPED_PASSES : PASSES); pass++) {
        const share = pass > 0 && link.seriesH > 0 ? 0.5 : 1;
        main += share * (reluctanceAt(magnetising, flux.abs) - main);
        leak += share * (reluctanceAt(branch, flux.minus(opposing).abs) - leak);
        flux = statorPast
          .times(perH)
          .plus(opposing.times(leak))
          .over(perH + main + leak);
      }
      const crossing = flux.minus(opposing).times(leak);
      current = crossing.plus(flux.times(main));
      inRotor = crossing.over(turn);
      rotorFlux = rotorPast.plus(inRotor.times(half * rotorOhm));
      inSections = sectionPast.map((own, k) => own.plus(inRotor.times(shares[k])));

      const [statorMean, rotorMean] = [current.plus(currentBefore).times(0.5), inRotor.plus(rotorBefore).times(0.5)];
      const sectionW = sections.map(
        ({ ohm }, k) => ohm * rotorMean.minus(inSections[k].plus(sectionsBefore[k]).times(0.5)).abs ** 2,
      );
      gauges.inputJ += 1.5 * voltSeconds.times(statorMean.conjugate).re;
      gauges.statorHeatJ += 1.5 * stepS * statorOhm * statorMean.abs ** 2;
      gauges.cageHeatJ += 1.5 * stepS * (rotorOhm * rotorMean.abs ** 2 + sum(sectionW));
      gauges.torqueNm = 1.5 * polePairs * flux.conjugate.times(current).im;
      [gauges.currentAlphaA, gauges.currentBetaA] = [current.re, current.im];
      recordStep(gauges, link.connection === "delta", stepS);
    }
    return {
      stepsPerPeriod: STEPS_PER_PERIOD,
      gauges,
      terminals,
      advance(count) {
        for (let k = 0; k < count; k++) step();
      },
    };
  };
}
