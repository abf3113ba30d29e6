import { MINUTE_MS, SECOND_MS } from '../../common/time.js';
import type { EncounterSearch } from '../../plan/EncounterSearch.js';
import {
  HAS_USABLE_ALTITUDE,
  HAS_USABLE_POSITION,
  joinFlags,
  STATE_TIE_BREAKERS,
} from '../../store/tables/flaggedReports.js';
import { TRACK_GAP_MS } from '../../store/tables/trackSlots.js';
import { compileFilter } from '../compile/compileFilter.js';
import { Statement, type CompiledStatement } from '../compile/Statement.js';
import { Table } from '../compile/Table.js';
import { compileCandidates, DIMENSIONS, type Ticks } from './compileCandidates.js';
import { compileLegs } from './compileLegs.js';
import { compileStretches } from './compileStretches.js';
import { placedMs } from './compileSurvey.js';
import { FINDING_COLUMNS } from './findings.js';
import type { Window } from './planWindows.js';
import { hullOf, inAny, timeIn } from './spans.js';
import { POSITION } from './vectorSql.js';
import type { Dialect } from '../compile/Dialect.js';

/** Each divides a minute, so the result does not depend on where windows end. */
const TICK_SECONDS = [30, 20, 15, 10, 5, 2, 1];

/**
 * The findings of one window. Time is cut into ticks no longer than maxGap. Each track's tick is summed up as a box,
 * the boxes that touch give candidate pairs, and only their legs are compared exactly.
 */
export function compileWindow(search: EncounterSearch, window: Window, dialect: Dialect): CompiledStatement {
  const statement = new Statement(dialect);
  const tickMs = SECOND_MS * (TICK_SECONDS.find((seconds) => seconds * SECOND_MS <= search.maxGapMs) ?? 1);
  const inWindow = inAny(window.spans, ({ from, to }) => `tick >= ${from / tickMs} AND tick < ${to / tickMs}`);
  const ticks: Ticks = { tickMs, inWindow };

  const positions = readPositions(search, window, tickMs, statement);
  const summaries = summarizeTicks(positions, statement);
  const candidates = compileCandidates(summaries, isInvolved(search, statement), search, ticks, statement);
  const legs = compileLegs(positions, candidates, search.maxGapMs, tickMs, statement);
  return statement.finish(
    `${compileStretches(candidates, legs, search, dialect)} UNION ALL ${findOmissions(summaries, search.maxGapMs, ticks, statement)}`,
  );
}

/** A shard's new positions that take part. Those on the ground or with no altitude are no fixes, but tell what a gap is. */
function readPositions({ among }: EncounterSearch, { reads }: Window, tickMs: number, statement: Statement): string {
  const time = hullOf(reads);
  const [firstSlot, lastSlot] = [time.from, time.to].map((ms) => Math.floor(ms / TRACK_GAP_MS));
  const { dialect } = statement;
  const onGround = dialect.reportValue('on_ground');
  const joins = `${dialect.joinTrackIds(`slot BETWEEN ${firstSlot} AND ${lastSlot}`)}
    ${joinFlags(timeIn('flagged_time', time, dialect), dialect.table('flagged_reports'))}`;
  const takesPart = `${timeIn('"time"', time, dialect)} AND ${inAny(reads, (span) => timeIn('"time"', span, dialect))}
    AND NOT is_duplicate AND target IS NOT NULL AND ${HAS_USABLE_POSITION} AND ${compileFilter(among, new Table('report', statement))}`;
  return statement.lookupTable(`
    SELECT track_id AS track, ${placedMs(dialect)} AS ms, CAST(floor(${placedMs(dialect)} / ${tickMs}) AS BIGINT) AS tick, ${STATE_TIE_BREAKERS},
      track_number, (duplicate_address OR address = '000000') IS TRUE AND track_number IS NOT NULL AS is_numbered,
      NOT ${onGround} AS is_airborne, NOT ${onGround} AND ${HAS_USABLE_ALTITUDE} AS is_fix
    ${dialect.shardRows('stored_reports', joins, takesPart)}`);
}

function summarizeTicks(positions: string, statement: Statement): string {
  const { dialect } = statement;
  const values = { ms: 'ms', ...POSITION, feet: 'CAST(pressure_altitude_ft AS DOUBLE)' };
  const ofFixes = Object.entries(values).map(([name, value]) => `CASE WHEN is_fix THEN ${value} END AS fix_${name}`);
  const ticks = `
    SELECT track, tick, ${dialect.anyTrue('is_numbered')} AS is_numbered, min(ms) AS first_ms, max(ms) AS last_ms,
      max(CASE WHEN is_airborne THEN ms END) = max(ms) AS ends_airborne, ${dialect.anyTrue('is_airborne AND NOT is_fix')} AS lacks_altitude,
      min(fix_ms) AS first_fix_ms, max(fix_ms) AS last_fix_ms,
      ${DIMENSIONS.map((name) => `min(fix_${name}) AS low_${name}, max(fix_${name}) AS high_${name}`).join(', ')}
    FROM (SELECT *, ${ofFixes.join(', ')} FROM ${positions}) AS placed GROUP BY track, tick`;
  return statement.commonTable(`SELECT ticks.* FROM ${dialect.onShards(ticks, 'ticks')}`);
}

/** SQL: the encounters of the column `track` are needed. */
function isInvolved({ involving }: EncounterSearch, statement: Statement): string {
  if (!involving) return 'true';
  const tracks = new Table('track', statement);
  const condition = compileFilter(involving, tracks);
  return `track IN (SELECT id ${tracks.rows(condition)})`;
}

function findOmissions(summaries: string, maxGapMs: number, { inWindow }: Ticks, statement: Statement): string {
  const { dialect } = statement;
  const along = 'OVER (PARTITION BY track ORDER BY tick)';
  const edges = statement.commonTable(`
    SELECT * FROM (
      SELECT track, first_ms, last_ms, ends_airborne, ${dialect.neighbour('lag', 'tick')} ${along} IS NULL AS is_first, ${dialect.neighbour('lead', 'first_ms')} ${along} AS next_ms
      FROM ${summaries} WHERE ${inWindow}) AS successive
    WHERE is_first OR next_ms IS NULL OR next_ms - last_ms > ${maxGapMs}`);
  const blanks = ', NULL'.repeat(Object.keys(FINDING_COLUMNS).length - 5);
  return `
    SELECT 'heard', track, NULL, first_ms, first_ms${blanks} FROM ${edges} WHERE is_first
    UNION ALL SELECT 'silent', track, NULL, last_ms, next_ms${blanks} FROM ${edges}
      WHERE ends_airborne AND (next_ms IS NULL OR next_ms - last_ms > ${maxGapMs})
    UNION ALL SELECT 'unmeasured', track, NULL, min(first_ms), max(last_ms)${blanks} FROM ${summaries}
      WHERE lacks_altitude AND ${inWindow} GROUP BY track, floor(first_ms / ${10 * MINUTE_MS})`;
}
