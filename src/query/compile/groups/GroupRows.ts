import type { Row } from '../../../common/Row.js';
import type { EnclosingList, GroupKey, Measure, StatsPlan } from '../../../plan/StatsPlan.js';
import { compileFilter } from '../compileFilter.js';
import { compileKey, type CompiledKey } from '../compileKey.js';
import { compileScope } from '../compileScope.js';
import type { Statement } from '../Statement.js';
import { Table } from '../Table.js';
import { groupingSql, groupOnShards, type Grouping } from './Grouping.js';
import { MeasureCompiler } from './MeasureCompiler.js';
import { planSummary, type SummaryUse } from './planSummary.js';
import { summaryRows } from './summaryRows.js';

/** One pass over the rows. */
export interface Aggregation {
  /** A query with the columns parent, group0 and so on, and `aggregates`. */
  readonly query: string;
  readonly aggregates: readonly string[];
  /** For each measure, an expression over the aggregates. */
  readonly measures: readonly string[];
}

/** The rows that a plan groups, each with the index of the parent whose list it belongs to. */
export class GroupRows {
  readonly table: Table;
  readonly keys: readonly CompiledKey[];
  /** How many lists the plan gives. */
  readonly parentCount: number;
  private readonly summary: SummaryUse | undefined;
  private where: string;
  private joins: string;
  /** Undefined where there is just one list. */
  private parent: string | undefined;

  constructor(
    readonly plan: StatsPlan,
    readonly statement: Statement,
    /** The table of the plan's parts, to read in place of the rows. */
    private readonly partsTable?: string,
  ) {
    this.table = new Table(plan.entity, statement);
    this.summary = partsTable ? undefined : planSummary(plan);
    this.keys = plan.keys.map((key) => this.compileKey(key));
    this.where = partsTable ? 'true' : compileFilter(plan.where, this.table);
    this.joins = partsTable ? '' : compileScope(plan.scope, statement);
    this.parent = plan.scope && 'parent';
    plan.enclosing?.forEach((list, depth) => this.joinGroups(list, depth));
    this.parentCount = plan.enclosing?.at(-1)?.groups.length ?? plan.scope?.parents.length ?? 1;
  }

  /** With `except`, a table with the columns parent, group0 and so on, the rows of those groups are left out. */
  aggregate(keys: readonly CompiledKey[], measures: readonly Measure[], except?: string): Aggregation {
    const compiler = new MeasureCompiler(
      measures,
      this.table,
      this.summary !== undefined,
      this.partsTable ? this.plan.parts : undefined,
    );
    const compiled = measures.map((measure) => compiler.compile(measure));
    const groups = [...(this.parent ? [this.parent] : []), ...keys.map(({ group }) => group)];
    const hasIntervals = measures.some((measure) => 'field' in measure && measure.field === 'updateInterval');
    const interval = hasIntervals ? this.updateInterval(groups) : undefined;

    const columns = keys.map(({ group }, index) => ({ sql: group, name: `group${index}` }));
    const grouping: Grouping = {
      list: this.parent,
      keys: columns,
      aggregates: compiler.columns(),
      from: this.rows(interval, except),
      needsRows: except !== undefined,
    };
    const grouped = this.summary ? groupOnShards(grouping, this.statement.dialect) : groupingSql(grouping);
    const aggregates = grouping.aggregates.map(({ name }) => name);
    const selected = ['list_index AS parent', ...columns.map(({ name }) => name), ...aggregates];
    return { query: `SELECT ${selected.join(', ')} FROM (${grouped})`, aggregates, measures: compiled };
  }

  private compileKey(key: GroupKey): CompiledKey {
    const compiled = compileKey(key, this.table);
    const index = this.plan.parts?.keys.findIndex((other) => JSON.stringify(other) === JSON.stringify(key));
    return this.partsTable ? { ...compiled, group: `${this.partsTable}.group${index}` } : compiled;
  }

  private rows(interval: string | undefined, except: string | undefined): string {
    const {
      table,
      summary,
      statement: { dialect },
    } = this;
    const joins = this.joins + (except ? this.joinLeftOut(except) : '');
    const where = except ? `listed_parent IS NULL AND ${this.where}` : this.where;
    if (this.partsTable) return `FROM ${this.partsTable}${joins} WHERE ${where}`;
    if (summary) return `FROM ${summaryRows(summary, dialect)}${joins} WHERE ${where}`;
    if (!interval) return table.rows(where, joins);
    const select = `SELECT *, ${interval} AS update_interval`;
    return `FROM ${dialect.onShards(`${select} ${table.shardRows(where, joins)}`, 'spaced')}`;
  }

  /** Finds each row's group in an enclosing list, or else the group of the rest. Other rows drop out. */
  private joinGroups({ keys, groups }: EnclosingList, depth: number): void {
    const compiled = keys.map((key) => this.compileKey(key));
    const join = (name: string, rest: boolean, matched: readonly CompiledKey[]): string => {
      const valueName = (index: number): string => `${name}_value${index}`;
      const types = { [name]: 'INTEGER', [`${name}_parent`]: 'INTEGER' } as Record<string, string>;
      matched.forEach(({ type }, index) => (types[valueName(index)] = type));
      // There may be a million, and this holds up other requests.
      const [parentName, valueNames] = [`${name}_parent`, matched.map((_, index) => valueName(index))];
      const listed: Row[] = [];
      groups.forEach(({ parent, values }, index) => {
        if ((values === null) !== rest) return;
        const row: Row = {};
        row[name] = index;
        row[parentName] = parent;
        valueNames.forEach((column, at) => (row[column] = values?.[at]));
        listed.push(row);
      });
      const conditions = matched.map(({ group }, index) => `${group} IS NOT DISTINCT FROM ${valueName(index)}`);
      if (this.parent) conditions.push(`${name}_parent = ${this.parent}`);
      return `JOIN ${this.statement.jsonRows(listed, types)} ON ${conditions.join(' AND ') || 'true'}`;
    };
    const [own, rest] = [`in${depth}`, `rest${depth}`];
    const hasRest = groups.some(({ values }) => values === null);
    if (!hasRest) {
      this.joins += ` ${join(own, false, compiled)}`;
      this.parent = own;
      return;
    }
    this.joins += ` LEFT ${join(own, false, compiled)} LEFT ${join(rest, true, [])}`;
    this.parent = `coalesce(${own}, ${rest})`;
    this.where += ` AND ${this.parent} IS NOT NULL`;
  }

  private joinLeftOut(listed: string): string {
    const columns = ['parent AS listed_parent', ...this.keys.map((_, index) => `group${index} AS listed${index}`)];
    const conditions = [
      `listed_parent = ${this.parent ?? 0}`,
      ...this.keys.map(({ group }, index) => `${group} IS NOT DISTINCT FROM listed${index}`),
    ];
    return ` ${this.statement.dialect.global}LEFT JOIN (SELECT ${columns.join(', ')} FROM ${listed}) ON ${conditions.join(' AND ')}`;
  }

  private updateInterval(groups: readonly string[]): string {
    // Under a track, every row is of that track.
    const track = this.plan.scope?.relation === 'reportsOfTrack' ? 'parent' : this.table.value('trackId');
    const { dialect } = this.statement;
    const previous = `${dialect.neighbour('lag', '"time"')} OVER (PARTITION BY ${[track, ...groups].join(', ')} ORDER BY "time")`;
    return `CASE WHEN ${track} IS NOT NULL THEN ${dialect.secondsBetween(previous, '"time"')} END`;
  }
}
