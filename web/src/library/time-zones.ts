// The browser's database of time zones, as src/platform/zone_database.hpp asks for it.

/** A browser knows an abbreviation such as BST or IST only in the language of a country that uses it. */
const LANGUAGES = ["en-US", "en-GB", "en-IE", "en-IN", "en-CA"];

/** Making a format takes far longer than using one. */
const formats = new Map<string, Intl.DateTimeFormat>();

function format(timeZone: string, language: string, timeZoneName: "short" | "longOffset") {
  const key = [timeZone, language, timeZoneName].join(" ");
  const known = formats.get(key) ?? new Intl.DateTimeFormat(language, { timeZone, timeZoneName });
  formats.set(key, known);
  return known;
}

/** "NAME OFFSET ABBREVIATION" at so many seconds from 1970, or nothing if the zone is unknown. */
export function zoneAt(zone: string, instant: number): string {
  const label = (language: string, style: "short" | "longOffset") =>
    format(zone, language, style)
      .formatToParts(instant * 1000)
      .find((part) => part.type === "timeZoneName")?.value ?? "";
  try {
    const written = label("en-US", "longOffset"); // such as "GMT-03:30"
    const [hours = 0, minutes = 0, seconds = 0] = written.match(/\d+/g)?.map(Number) ?? [];
    const offset = (written.includes("+") ? 1 : -1) * (hours * 3600 + minutes * 60 + seconds);
    const language = LANGUAGES.find((one) => /^[A-Z]+$/.test(label(one, "short")));
    const name = format(zone, "en-US", "longOffset").resolvedOptions().timeZone;
    return `${name} ${offset} ${language ? label(language, "short") : ""}`;
  } catch (error) {
    if (error instanceof RangeError) return "";
    throw error;
  }
}

export function zoneNames(): string {
  // Older releases of TypeScript do not declare this function.
  const intl = Intl as unknown as { supportedValuesOf(key: "timeZone"): string[] };
  return intl.supportedValuesOf("timeZone").join(" ");
}
