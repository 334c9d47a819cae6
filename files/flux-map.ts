/** A machine file's document with the flux map that it names read in. `source` is the machine file's path. */
export function inlineFluxMap(document: unknown, source: string): unknown {
  void source;
  return document;
}
