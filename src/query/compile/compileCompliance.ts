import { RULE_MINIMUMS } from '../../cat033/ruleMinimums.js';
import { IS_JUDGED } from '../../store/tables/reportSql.js';
import type { CompliancePlan } from '../../plan/Plan.js';
import { compileScope } from './compileScope.js';
import type { CompiledStatement, Statement } from './Statement.js';

export function compileCompliance({ tracks }: CompliancePlan, statement: Statement): CompiledStatement {
  const { dialect } = statement;
  const codes = RULE_MINIMUMS.map(({ column }) => column).join(', ');
  // Failures share a run while the count of passes before them stays the same. A blank is neither.
  const passes = RULE_MINIMUMS.map(
    ({ column, minimum }) =>
      `count(CASE WHEN NOT is_duplicate AND ${column} >= ${minimum} THEN 1 END) OVER so_far AS ${column}_run`,
  );
  const scope = compileScope({ relation: 'reportsOfTrack', parents: tracks }, statement);
  const judged = statement.lookupTable(`
    SELECT parent, "time", NOT is_duplicate AS best, ${codes}, ${passes.join(', ')}
    ${dialect.shardRows('stored_reports', scope, IS_JUDGED)}
    WINDOW so_far AS (PARTITION BY parent ORDER BY "time", report_id, ${codes} ROWS UNBOUNDED PRECEDING)`);

  const checks = RULE_MINIMUMS.map(({ parameter, column, minimum }) => {
    const failures = `FILTER (WHERE best AND ${column} < ${minimum})`;
    return `
      SELECT parent, '${parameter}' AS parameter, ${minimum} AS minimum, sum(present) AS evaluated, sum(blank) AS missing,
        sum(failures) AS failed, 100 * sum(failures) / nullif(sum(present), 0) AS "percentFailed",
        max(failures) AS "maxConsecutiveFailures", coalesce(max(seconds), 0) AS "longestFailureSeconds"
      FROM (
        SELECT parent, count(${column}) FILTER (WHERE best) AS present, count() FILTER (WHERE best AND ${column} IS NULL) AS blank,
          count() ${failures} AS failures, ${dialect.secondsBetween(`min("time") ${failures}`, `max("time") ${failures}`)} AS seconds
        FROM ${judged} GROUP BY parent, ${column}_run)
      GROUP BY parent`;
  });
  return statement.finish(
    `SELECT checks.* FROM ${dialect.onShards(checks.join(' UNION ALL '), 'checks')} ORDER BY parameter`,
  );
}
