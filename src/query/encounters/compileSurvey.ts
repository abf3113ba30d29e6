import { MOST_LEAD_MS } from '../../cat033/Column.js';
import { MINUTE_MS } from '../../common/time.js';
import type { Filter } from '../../plan/Filter.js';
import { compileFilter } from '../compile/compileFilter.js';
import { Statement, type CompiledStatement } from '../compile/Statement.js';
import { Table } from '../compile/Table.js';
import { hullOf, inAny, timeIn, widen, type Span } from './spans.js';
import type { Dialect } from '../compile/Dialect.js';

/** The instant at which a report's position is placed. */
export const placedMs = (dialect: Dialect): string =>
  `(${dialect.epochMs('"time"')} + coalesce(position_time_lead_ms, 0))`;

/** The best reports whose positions are placed in one minute. Their own times can lie elsewhere. */
export interface SurveyedMinute {
  readonly minute: number;
  readonly reports: number;
  readonly altitudes: number;
  readonly firstPlaced: number;
  readonly lastPlaced: number;
  readonly firstTime: number;
  readonly lastTime: number;
}

/** In order, the minutes of the spans in which best reports match. */
export function compileSurvey(filter: Filter | undefined, spans: readonly Span[], dialect: Dialect): CompiledStatement {
  const statement = new Statement(dialect);
  const table = new Table('report', statement);
  const matches = compileFilter(filter, table);
  const placed = inAny(spans, ({ from, to }) => `${placedMs(dialect)} BETWEEN ${from} AND ${to}`);
  const read = (lead: string, marginMs: number): string => `
    SELECT ${placedMs(dialect)} AS ms, "time", pressure_altitude_ft 
    ${table.shardRows(`${timeIn('"time"', widen(hullOf(spans), marginMs), dialect)} AND ${lead} AND ${placed}
      AND NOT is_duplicate AND target IS NOT NULL AND ${matches}`)}`;
  // Few positions are placed far from their report's time, so the engine can skip nearly all of the wider two reads.
  const reads = [
    read(`abs(coalesce(position_time_lead_ms, 0)) <= ${MINUTE_MS}`, MINUTE_MS),
    read(`position_time_lead_ms < -${MINUTE_MS}`, MOST_LEAD_MS),
    read(`position_time_lead_ms > ${MINUTE_MS}`, MOST_LEAD_MS),
  ];
  const minutes = `
    SELECT floor(ms / ${MINUTE_MS}) * ${MINUTE_MS} AS "minute", count(*) AS reports, count(pressure_altitude_ft) AS altitudes,
      min(ms) AS "firstPlaced", max(ms) AS "lastPlaced", min("time") AS "firstTime", max("time") AS "lastTime"
    FROM (${reads.join(' UNION ALL ')}) AS placed GROUP BY 1`;
  return statement.finish(`
    SELECT "minute", sum(reports)::BIGINT AS reports, sum(altitudes)::BIGINT AS altitudes, min("firstPlaced") AS "firstPlaced",
      max("lastPlaced") AS "lastPlaced", min("firstTime") AS "firstTime", max("lastTime") AS "lastTime"
    FROM ${dialect.onShards(minutes, 'minutes')} GROUP BY 1 ORDER BY 1`);
}
