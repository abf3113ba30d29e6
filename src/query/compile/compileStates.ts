import { MOST_LEAD_MS } from '../../cat033/Column.js';
import type { StatesPlan } from '../../plan/Plan.js';
import { quoteName } from '../../store/sqlText.js';
import {
  HAS_USABLE_ALTITUDE,
  HAS_USABLE_POSITION,
  joinFlags,
  stateInstant,
  STATE_TIE_BREAKERS,
} from '../../store/tables/flaggedReports.js';
import { Statement, type CompiledStatement } from './Statement.js';
import { Table } from './Table.js';
import type { Dialect } from './Dialect.js';

const PART_COLUMNS = {
  parent: 'INTEGER',
  part_target: 'VARCHAR',
  part_start: 'BIGINT',
  part_end: 'BIGINT',
  part_from: 'BIGINT',
  part_to: 'BIGINT',
};

const USABLE: Readonly<Record<string, string>> = {
  latitude: HAS_USABLE_POSITION,
  longitude: HAS_USABLE_POSITION,
  pressureAltitudeFt: HAS_USABLE_ALTITUDE,
};

export function compileStates({ parts, fields, sampling, limit }: StatesPlan, dialect: Dialect): CompiledStatement {
  const statement = new Statement(dialect);
  const table = new Table('report', statement);
  const names = ['latitude', 'longitude', ...fields];
  const values = names.map((_, index) => `value${index}`);

  const rows = parts.map(({ target, start, end, from = start - MOST_LEAD_MS, to = end + MOST_LEAD_MS }, parent) => ({
    parent,
    part_target: target,
    part_start: sampling ? start : Math.max(start, from - MOST_LEAD_MS),
    part_end: sampling ? end : Math.min(end, to + MOST_LEAD_MS),
    part_from: from,
    part_to: to,
  }));
  const wanted = statement.lookupTable(`SELECT * FROM ${statement.jsonRows(rows, PART_COLUMNS)}`);
  // Constants let the engine skip the rows of other times.
  const first = rows.reduce((least, row) => Math.min(least, row.part_start), Infinity);
  const last = rows.reduce((most, row) => Math.max(most, row.part_end), -Infinity);
  const inTime = `BETWEEN ${dialect.timestamp(first)} AND ${dialect.timestamp(last)}`;

  const flags = `flagged_time ${inTime} AND flagged_target IN (SELECT part_target FROM ${wanted})`;
  const joins = ` JOIN ${wanted} ON target = part_target AND ${dialect.epochMs('"time"')} BETWEEN part_start AND part_end
    ${joinFlags(flags, dialect.table('flagged_reports'))}`;
  const isBest = `"time" ${inTime} AND NOT is_duplicate${dialect.hint(() => `target IN (SELECT part_target FROM ${wanted})`)}`;
  const instant = stateInstant(`coalesce(${table.value('positionTime')}, "time")`);
  const states = `(
    SELECT parent, part_from, part_to, ${dialect.epochMs(instant)} AS state_ms, ${STATE_TIE_BREAKERS},
      ${names.map((name, index) => `CASE WHEN ${USABLE[name] ?? 'true'} THEN ${table.value(name)} END AS ${values[index]}`).join(', ')}
    ${table.shardRows(isBest, joins)})`;

  const conditions = [`(${values.map((value) => `${value} IS NOT NULL`).join(' OR ')})`];
  if (!sampling) conditions.push('state_ms BETWEEN part_from AND part_to');
  if (sampling?.thinned)
    conditions.push(`(parent, state_ms) IN (${nextToSamples(states, values, sampling.stepMs, dialect)})`);
  const limited = `SELECT * FROM ${states} WHERE ${conditions.join(' AND ')} LIMIT ${limit}`;
  return statement.finish(`
    SELECT parent::DOUBLE AS parent, state_ms::DOUBLE AS instant,
      ${names.map((name, index) => `${values[index]}::DOUBLE AS ${quoteName(name)}`).join(', ')}
    FROM ${dialect.onShards(limited, 'states')}
    ORDER BY states.parent, state_ms, ${STATE_TIE_BREAKERS.split(', ')
      .map((column) => `states.${column}`)
      .join(', ')}, ${values.join(', ')}
    LIMIT ${limit}`);
}

/** The sampled instants cut time into stretches. This gives the first and the last instant of each value in each. */
function nextToSamples(states: string, values: readonly string[], stepMs: number, dialect: Dialect): string {
  const ends = values.flatMap((value) =>
    ['min', 'max'].map((end) => `${end}(CASE WHEN ${value} IS NOT NULL THEN state_ms END)`),
  );
  return `
    SELECT parent, ${dialect.unnest(`[${ends.join(', ')}]`)} FROM ${states}
    GROUP BY parent, ceil((least(greatest(state_ms, part_from), part_to + 1) - part_from) / ${stepMs}e0)`;
}
