import { DAY_MS, HOUR_MS } from '../../../common/time.js';
import { SUMMARY_DIMENSIONS, SUMMARY_MEASURES } from '../../../store/tables/hourlySummary.js';
import { ADDRESS_COLUMNS, type SummaryUse } from './planSummary.js';
import type { Dialect } from '../Dialect.js';
import type { TableName } from '../../../store/tables/TableName.js';

/** Each column of the summaries, with its value in a summary of one report. */
const summaryColumns = (dialect: Dialect): (readonly [name: string, ofReport: string])[] => [
  ...['id', 'time', 'address', ...SUMMARY_DIMENSIONS].map((name) => [name, `"${name}"`] as const),
  ['last_time', '"time"'],
  ['row_count', '1'],
  ...SUMMARY_MEASURES.flatMap((column) => {
    const value = dialect.reportValue(column);
    return [
      [`${column}_count`, `(${value} IS NOT NULL)::BIGINT`] as const,
      ...['min', 'max', 'sum'].map((kind) => [`${column}_${kind}`, value] as const),
    ];
  }),
];

/**
 * A shard's summaries of whole days, those of the whole hours in cut days, and each report of the cut hours as a summary
 * of one. It has only the columns that the plan reads: planning for the others would take longer than the query runs.
 */
export function summaryRows(use: SummaryUse, dialect: Dialect): string {
  const columns = summaryColumns(dialect).filter(([name]) => use.columns.has(name));
  const select = (table: TableName, has: (name: string) => boolean, where: string): string =>
    `SELECT ${columns.map(([name]) => `${has(name) ? '' : 'NULL AS '}"${name}"`).join(', ')} ${dialect.shardRows(table, '', where)}`;
  const summaries = (grain: 'daily' | 'hourly', where: string): string[] => [
    select(`${grain}_reports`, (name) => name !== 'address', where),
    ...(use.columns.has('address')
      ? [select(`${grain}_addresses`, (name) => ADDRESS_COLUMNS.includes(name), where)]
      : []),
  ];
  const within = (starts: ReadonlySet<number>, length: number): string[] =>
    [...starts].map(
      (start) => `"time" >= ${dialect.timestamp(start)} AND "time" < ${dialect.timestamp(start + length)}`,
    );
  const anyOf = (conditions: readonly string[]): string => `(${conditions.join(' OR ') || 'false'})`;

  const [inHours, inDays] = [within(use.cutHours, HOUR_MS), within(use.cutDays, DAY_MS)];
  const ofReports = columns.map(([, ofReport]) => ofReport).join(', ');
  const scans = dialect.skipsBetweenRanges && inHours.length > 0 ? [anyOf(inHours)] : inHours;
  const branches = [
    ...(use.byDay ? summaries('daily', `NOT ${anyOf(inDays)}`) : summaries('hourly', `NOT ${anyOf(inHours)}`)),
    ...(use.byDay && inDays.length > 0 ? summaries('hourly', `${anyOf(inDays)} AND NOT ${anyOf(inHours)}`) : []),
    ...scans.map((inHour) => `SELECT ${ofReports} ${dialect.shardRows('stored_reports', '', inHour)}`),
  ];
  return `(${branches.join(' UNION ALL ')})`;
}
