import type { Pulse, Span } from "../activities/activities.js";

/**
 * Cuts a span into parts of `size` and runs them in order, a window of them at a time. The window follows the threads
 * that the last part reported, so a worker that joins in mid-run gets work. A halt or an error starts no further part.
 */
export async function slideWindow(
  { campaign, stage, from, to, threads }: Span & { threads: number },
  size: number,
  widthFor: (threads: number) => number,
  run: (part: Span, threads: number) => Promise<Pulse>,
): Promise<Pulse> {
  const pulse: Pulse = { running: true, threads };
  const errors: unknown[] = [];
  let [next, inFlight] = [from, 0];
  let wake = (): void => undefined;

  async function launch(part: Span): Promise<void> {
    inFlight++;
    try {
      const reported = await run(part, pulse.threads);
      pulse.running &&= reported.running;
      pulse.threads = reported.threads;
    } catch (error) {
      errors.push(error);
    }
    inFlight--;
    wake();
  }

  for (;;) {
    for (; pulse.running && errors.length === 0 && next < to && inFlight < widthFor(pulse.threads); next += size) {
      void launch({ campaign, stage, from: next, to: Math.min(to, next + size) });
    }
    if (inFlight === 0) break;
    await new Promise<void>((resolve) => (wake = resolve));
  }
  if (errors.length > 0) throw errors[0];
  return pulse;
}
