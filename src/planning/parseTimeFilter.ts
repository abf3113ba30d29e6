import { DAY_MS, isCalendarDate, TIME_RANGE_MS } from '../common/time.js';
import { UserError } from '../common/UserError.js';
import { parseDuration, subtractDuration } from '../plan/Duration.js';
import { allOf, type ClockPart, type Filter } from '../plan/Filter.js';
import { firstInstantOfDay, parseTimeZone } from '../plan/timeZones.js';
import { parseTests, suppliedEntries } from './parseTests.js';

/** What planning has to know of the data. It is read only for a query that needs it. */
export interface Facts {
  /** Undefined for an empty store. */
  readonly newestReport?: number | undefined;
}

export const CLOCK_RANGES: Readonly<Record<ClockPart, readonly [least: number, most: number]>> = {
  hourOfDay: [0, 23],
  dayOfWeek: [1, 7],
};

interface TimeInput extends Partial<Record<ClockPart, object>> {
  readonly day?: string;
  readonly timeZone?: string;
  readonly latest?: string;
}

/** `day` and `latest` become plain bounds, which lets the engine skip other days and use its summaries. */
export function parseTimeFilter(field: string, input: object, facts: Facts, path: string): Filter | undefined {
  const supplied: TimeInput = Object.fromEntries(suppliedEntries(input, path));
  const { day, hourOfDay, dayOfWeek, timeZone: zoneName = 'UTC', latest, ...bounds } = supplied;
  const timeZone = parseTimeZone(zoneName);
  const tests = parseTests(bounds, path);

  if (day !== undefined) {
    if (!isCalendarDate(day)) throw new UserError(`${path}.day: "${day}" is not a day. Write it like 2025-06-01.`);
    tests.push({ op: 'gte', value: firstInstantOfDay(Date.parse(day), timeZone) });
    tests.push({ op: 'lt', value: firstInstantOfDay(Date.parse(day) + DAY_MS, timeZone) });
  }
  let horizon: Filter | undefined;
  if (latest !== undefined) {
    const duration = parseDuration(latest, `${path}.latest`);
    const { newestReport } = facts;
    if (newestReport === undefined) return { kind: 'or', filters: [] };
    const from = subtractDuration(newestReport, duration);
    tests.push({ op: 'gte', value: from > TIME_RANGE_MS.least ? from : TIME_RANGE_MS.least });
    horizon = { kind: 'horizon', field, time: newestReport };
  }

  const onClock = (kind: ClockPart, conditions: object = {}): Filter[] =>
    parseTests(conditions, `${path}.${kind}`).map((test) => {
      const [least, most] = CLOCK_RANGES[kind];
      const named = 'values' in test ? test.values : test.op === 'eq' || test.op === 'ne' ? [test.value] : [];
      const stray = named.find((value) => Number(value) < least || Number(value) > most);
      if (stray === undefined) return { kind, field, timeZone, test };
      const hint = kind === 'dayOfWeek' ? ' Monday is 1 and Sunday is 7.' : '';
      throw new UserError(`${path}.${kind} runs from ${least} to ${most}, and is never ${stray}.${hint}`);
    });
  return allOf(
    ...tests.map((test): Filter => ({ kind: 'test', field, test })),
    horizon,
    ...onClock('hourOfDay', hourOfDay),
    ...onClock('dayOfWeek', dayOfWeek),
  );
}
