import { GraphQLError, GraphQLScalarType, Kind } from 'graphql';
import { formatTime, TIME_RANGE_MS } from '../common/time.js';

const ISO_8601 =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s?(?:Z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?)?$/i;

/** Inside the program a time is a number: epoch milliseconds. */
export const DateTimeScalar = new GraphQLScalarType<number, string>({
  name: 'DateTime',
  description:
    'An instant. Answers give it as ISO 8601 in UTC, to the millisecond. Queries may give ISO 8601 (taken as UTC ' +
    'unless it has an offset), a bare date (its midnight in UTC) or epoch milliseconds.',
  serialize: (value) => (typeof value === 'string' ? value : formatTime(value as number)),
  parseValue: parseTime,
  parseLiteral: (node) => parseTime(node.kind === Kind.INT ? Number(node.value) : 'value' in node ? node.value : null),
});

function parseTime(value: unknown): number {
  let time = NaN;
  if (value instanceof Date) time = value.getTime();
  else if (typeof value === 'number' && Number.isInteger(value)) time = value;
  // Shorter runs of digits, such as 20250601, are more likely a date than a moment in January 1970.
  else if (typeof value === 'string') time = /^(0|\d{11,13})$/.test(value) ? Number(value) : parseIso(value.trim());
  if (time >= TIME_RANGE_MS.least && time <= TIME_RANGE_MS.most) return time;
  throw new GraphQLError(
    `${JSON.stringify(value)} is not a DateTime. Write it like "2025-06-01T14:30:00Z" or "2025-06-01", or as epoch milliseconds.`,
  );
}

function parseIso(text: string): number {
  const [, date, minute = '00:00', second = '00', fraction = '0', sign, hours = '0', minutes = '0'] =
    ISO_8601.exec(text) ?? [];
  const midnight = Date.parse(`${date}T00:00:00Z`);
  // Date.parse rolls 30 February over into March.
  if (Number.isNaN(midnight) || new Date(midnight).toISOString().slice(0, 10) !== date) return NaN;
  const offsetMs = (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
  const digits = fraction.padEnd(3, '0');
  return Date.parse(`${date}T${minute}:${second}Z`) - offsetMs + Number(`${digits.slice(0, 3)}.${digits.slice(3)}`);
}
