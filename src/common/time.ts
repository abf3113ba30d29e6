export const SECOND_MS = 1000;
export const MINUTE_MS = 60 * SECOND_MS;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

/** 0001-01-01 to 9999-12-31. */
export const TIME_RANGE_MS = { least: -62_135_596_800_000, most: 253_402_300_799_999 };

/** Whether the text is YYYY-MM-DD and names a day that exists. */
export function isCalendarDate(text: string): boolean {
  const time = Date.parse(text);
  return /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(time) && new Date(time).toISOString().startsWith(text);
}

let lastDay = { start: NaN, prefix: '' };
const padded = (value: number, digits: number): string => String(Math.floor(value)).padStart(digits, '0');

/** As toISOString, but several times faster over a page of times on one day. */
export function formatTime(time: number): string {
  const start = Math.floor(time / DAY_MS) * DAY_MS;
  if (start !== lastDay.start) lastDay = { start, prefix: new Date(start).toISOString().slice(0, -13) };
  const ms = time - start;
  return `${lastDay.prefix}${padded(ms / 3_600_000, 2)}:${padded((ms / 60_000) % 60, 2)}:${padded((ms / 1000) % 60, 2)}.${padded(ms % 1000, 3)}Z`;
}
