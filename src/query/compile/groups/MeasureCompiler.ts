import { partsOf, type Measure, type Parts, type Statistic } from '../../../plan/StatsPlan.js';
import { doubleLiteral } from '../../../store/sqlText.js';
import { columnOf, type FieldRef } from '../../../plan/FieldRef.js';
import { compileFilter } from '../compileFilter.js';
import type { Table } from '../Table.js';
import type { NamedSql } from './Grouping.js';

/** A mean step shorter than this is only the residue of rounding. */
const CANCELLED = '1e-9';

/** Turns measures into aggregates for the grouping query, and into expressions over those for the query around it. */
export class MeasureCompiler {
  private readonly aggregates = new Map<string, string>();
  private readonly conditions = new Map<string, string>();

  constructor(
    private readonly measures: readonly Measure[],
    private readonly table: Table,
    private readonly fromSummaries: boolean,
    /** The rows are these parts, with the columns measure0, measure1 and so on. */
    private readonly parts?: Parts,
  ) {}

  /** Call it after every compile(). */
  columns(): NamedSql[] {
    return [...this.aggregates].map(([sql, name]) => ({ sql, name }));
  }

  /** Counts are coalesced, as a parent with no rows has a group of nulls. */
  compile(measure: Measure): string {
    if (this.parts) return this.mergeParts(measure, this.parts);
    const filter = this.filterClause(measure);
    const rows = this.fromSummaries ? 'sum(row_count)' : 'count()';
    switch (measure.kind) {
      case 'rows':
        return this.count(rows + filter);
      case 'share':
        return `(${this.count(rows + filter)} / nullif(${this.count(rows + this.filterClause({ where: measure.among }))}, 0))`;
      case 'distinct': {
        const value = this.table.namedCode(measure.field)?.code ?? this.table.value(measure.field);
        return this.count(`count(DISTINCT ${value})${filter}`);
      }
      case 'percentile':
        return this.percentile(measure, filter);
      case 'circularAvg':
      case 'circularStddev':
        return this.circular(measure.kind, this.table.value(measure.field), filter);
      default: {
        if (this.fromSummaries) return this.mergeSummaries(measure.kind, measure.field, filter);
        const value = this.table.dialect.nullable(this.table.value(measure.field));
        const sql =
          measure.kind === 'stddev' ? this.table.dialect.stddev(value, filter) : `${measure.kind}(${value})${filter}`;
        return measure.kind === 'count' ? this.count(sql) : this.aggregate(sql);
      }
    }
  }

  /** Each angle is a step of length 1, and their mean is a shorter one. */
  private circular(kind: 'circularAvg' | 'circularStddev', degrees: string, filter: string): string {
    const [east, north] = ['sin', 'cos'].map((part) => this.aggregate(`avg(${part}(radians(${degrees})))${filter}`));
    const length = `sqrt(${east} * ${east} + ${north} * ${north})`;
    // Without the rounding, the mean of 358 and 2 could come out as 359.99999999999994.
    const direction = `(round(degrees(atan2(${east}, ${north})) + 360, 10) % 360)`;
    if (kind === 'circularAvg') return `CASE WHEN ${length} > ${CANCELLED} THEN round(${direction}, 10) END`;
    return `CASE WHEN ${this.count(`count(${degrees})${filter}`)} < 2 OR ${length} <= ${CANCELLED} THEN NULL
      WHEN ${length} > 1 - 1e-13 THEN 0 ELSE degrees(sqrt(-2 * ${this.table.dialect.ln(length)})) END`;
  }

  private mergeParts(measure: Measure, { measures }: Parts): string {
    const [merged = '', divisor] = (partsOf(measure) ?? []).map((part) => {
      const index = measures.findIndex((other) => JSON.stringify(other) === JSON.stringify(part));
      const column = `measure${index}`;
      if (part.kind === 'rows' || part.kind === 'count') return this.count(`sum(${column})`);
      return this.aggregate(`${part.kind}(${column})`);
    });
    return divisor ? `(${merged} / nullif(${divisor}, 0))` : merged;
  }

  private mergeSummaries(kind: Statistic, field: FieldRef, filter: string): string {
    if (field === 'time')
      return this.aggregate(
        (kind === 'min' ? `min(${this.table.dialect.nullable('"time"')})` : 'max(last_time)') + filter,
      );
    const { column } = this.table.field(field);
    const count = (): string => this.count(`sum(${column}_count)${filter}`);
    if (kind === 'count') return count();
    if (kind === 'avg') return `(${this.aggregate(`sum(${column}_sum)${filter}`)} / nullif(${count()}, 0))`;
    return this.aggregate(`${kind}(${column}_${kind})${filter}`);
  }

  /** An exact percentile keeps every value in memory, so all percentiles of the same values share one aggregate. */
  private percentile(measure: Extract<Measure, { kind: 'percentile' }>, filter: string): string {
    const fractions = this.measures.flatMap((other) =>
      other.kind === 'percentile' &&
      columnOf(other.field) === columnOf(measure.field) &&
      this.filterClause(other) === filter
        ? [other.fraction]
        : [],
    );
    const { dialect } = this.table;
    const all = dialect.percentiles(this.table.value(measure.field), fractions.map(doubleLiteral).join(', '), filter);
    return dialect.percentileAt(this.aggregate(all), fractions.indexOf(measure.fraction) + 1);
  }

  private filterClause({ where }: Pick<Measure, 'where'>): string {
    if (!where) return '';
    const key = JSON.stringify(where);
    const clause = this.conditions.get(key) ?? ` FILTER (WHERE ${compileFilter(where, this.table)})`;
    this.conditions.set(key, clause);
    return clause;
  }

  private count(sql: string): string {
    return `coalesce(${this.aggregate(sql)}, 0)::BIGINT`;
  }

  private aggregate(sql: string): string {
    const name = this.aggregates.get(sql) ?? `aggregate${this.aggregates.size}`;
    this.aggregates.set(sql, name);
    return name;
  }
}
