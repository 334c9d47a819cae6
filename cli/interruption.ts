import { setMaxListeners } from "node:events";

/** npm passes on the Ctrl-C that its child has had from the terminal already. */
const ECHO_MS = 500;

let interruption: AbortController | undefined;

/** Aborts on Ctrl-C, SIGTERM or a closed terminal. A second signal ends the process at once. */
export function interruptionSignal(): AbortSignal {
  if (interruption) return interruption.signal;
  const controller = (interruption = new AbortController());
  let firstAt = Infinity;
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.on(name, () => {
      if (performance.now() - firstAt > ECHO_MS) process.exit(1);
      firstAt = Math.min(firstAt, performance.now());
      controller.abort();
    });
  }
  setMaxListeners(0, controller.signal);
  return controller.signal;
}
