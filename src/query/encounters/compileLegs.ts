import { ALTITUDE_JUMP, POSITION_JUMP } from '../../geometry/jumps.js';
import { isJumpSql, STATE_TIE_BREAKERS } from '../../store/tables/flaggedReports.js';
import type { Statement } from '../compile/Statement.js';
import { arcOf, AXES, between, chord, POSITION, RADIUS, vector } from './vectorSql.js';

/**
 * The legs of the candidates, cut at the edges of ticks. A part runs from enter_ms to leave_ms, and from the vector
 * `enter` to `leave`. `continues` says that the track was also under way just before it.
 */
export function compileLegs(
  positions: string,
  candidates: string,
  maxGapMs: number,
  tickMs: number,
  statement: Statement,
): string {
  const { dialect } = statement;
  const reach = Math.ceil(maxGapMs / tickMs);
  const wanted = statement.commonTable(
    `SELECT DISTINCT track, tick FROM (SELECT a_id AS track, tick FROM ${candidates} UNION ALL SELECT b_id, tick FROM ${candidates}) AS sides`,
  );
  const nearby = `
    SELECT * FROM ${positions}
    WHERE is_fix AND (track, tick) IN (SELECT track, ${dialect.unnest(dialect.range(`tick - ${reach}`, `tick + ${reach + 1}`))} FROM ${wanted})`;
  // Of the fixes of one instant, the last counts.
  const fixes = `
    SELECT track, track_number, is_numbered, ms AS from_ms, pressure_altitude_ft AS from_feet, ${vector('from', (axis) => POSITION[axis])}
    FROM (
      SELECT own.*, ${dialect.neighbour('lead', 'ms')} OVER (PARTITION BY track ORDER BY ms, ${STATE_TIE_BREAKERS}) AS later_ms
      FROM ${dialect.onShards(nearby, 'own')}) AS nearby
    WHERE later_ms IS NULL OR later_ms > ms`;

  const neighbour = (name: string, which: 'lag' | 'lead'): string =>
    ['ms', 'feet', ...AXES]
      .map(
        (part) =>
          `${dialect.neighbour(which, `from_${part}`)} OVER (PARTITION BY track ORDER BY from_ms) AS ${name}_${part}`,
      )
      .join(', ');
  const isLeg = (from: string, to: string): string => {
    const elapsed = `${to}_ms - ${from}_ms`;
    return `(${elapsed} <= ${maxGapMs} AND NOT ${isJumpSql(POSITION_JUMP, arcOf(chord(from, to)), elapsed)}
      AND NOT ${isJumpSql(ALTITUDE_JUMP, `abs(${to}_feet - ${from}_feet)`, elapsed)})`;
  };
  const tickOf = (ms: string): string => `CAST(floor((${ms}) / ${tickMs}) AS BIGINT)`;
  const legs = `
    SELECT *, ${isLeg('before', 'from')} IS TRUE AS follows_leg, ${arcOf(chord('from', 'to'))} / ${RADIUS} AS angle,
      ${dialect.unnest(dialect.range(tickOf('from_ms'), `${tickOf('to_ms - 1')} + 1`))} AS tick
    FROM (SELECT *, ${neighbour('before', 'lag')}, ${neighbour('to', 'lead')} FROM (${fixes}) AS fixes) AS steps
    WHERE ${isLeg('from', 'to')}`;

  const place = (name: string): string => {
    const fraction = `((${name}_ms - from_ms) / CAST(to_ms - from_ms AS DOUBLE))`;
    const onGreatCircle = (
      axis: string,
    ): string => `CASE WHEN angle < 1e-9 THEN ${between(`from_${axis}`, `to_${axis}`, fraction)}
      ELSE (from_${axis} * sin((1 - ${fraction}) * angle) + to_${axis} * sin(${fraction} * angle)) / sin(angle) END`;
    return `${vector(name, onGreatCircle)}, ${between('from_feet', 'to_feet', fraction)} AS ${name}_feet`;
  };
  return statement.commonTable(`
    SELECT track, tick, track_number, is_numbered, from_ms, to_ms, enter_ms, leave_ms,
      follows_leg OR from_ms < enter_ms AS continues, ${place('enter')}, ${place('leave')}
    FROM (
      SELECT *, greatest(from_ms, tick * ${tickMs}) AS enter_ms, least(to_ms, (tick + 1) * ${tickMs}) AS leave_ms
      FROM (${legs}) AS legs WHERE (track, tick) IN (SELECT track, tick FROM ${wanted})) AS parts`);
}
