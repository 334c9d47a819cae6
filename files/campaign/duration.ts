const SECONDS_IN: Record<string, number> = { d: 86_400, h: 3600, min: 60, m: 60, s: 1 };
const PART = /(\d+(?:\.\d+)?) ?(d|h|min|m|s) ?/g;

export const DURATION_EXAMPLES = "a time such as 8h, 90min, 1h30min or 45s";

/** Undefined unless the whole text is a time above zero. */
export function parseDurationS(text: string): number | undefined {
  if (text.length > 40 || text.replace(PART, "") !== "") return undefined;
  const parts = [...text.matchAll(PART)].map(([, count, unit]) => Number(count) * SECONDS_IN[unit]);
  return parts.reduce((a, b) => a + b, 0) || undefined;
}
