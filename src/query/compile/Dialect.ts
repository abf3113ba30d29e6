import type { TableName } from '../../store/tables/TableName.js';
import { exportOf } from '../../store/reportKey.js';
import { jsonRows, quoteText, timestampLiteral } from '../../store/sqlText.js';
import { linkRank, NAMED_CODES, reportFieldSql, type NamedCode } from '../../store/tables/reportSql.js';
import { ON_SLOT } from '../../store/tables/trackSlots.js';

/** Such as an address, or a short JSON list of ids. None of these characters can end an SQL string. */
const PLAIN_TEXT = /^[\w.,:/"{}[\]-]{1,50000}$/;

export interface Zone {
  readonly name: string;
  /** The name as a constant. */
  readonly sql: string;
}

export interface SplitAggregate {
  readonly onShard: string;
  /** The name of the function that merges the shards' results. */
  readonly merge: string;
}

/**
 * All SQL that is not the same for every engine. This is DuckDB's; another engine overrides what differs. Arguments
 * are SQL unless their type says otherwise.
 */
export class Dialect {
  // Where the rows are. Reports and their summaries may be spread over shards, each track on one.

  /** Stands before a JOIN whose right side is worked out once, for all shards. */
  readonly global: string = '';

  /** A FROM clause and its WHERE, over all of a table's rows. */
  rows(table: TableName, joins: string, condition: string): string {
    return `FROM ${table}${joins} WHERE ${condition}`;
  }

  /** The same over one shard's rows, for use inside onShards. */
  shardRows(table: TableName, joins: string, condition: string): string {
    return this.rows(table, joins, condition);
  }

  /**
   * A table of the query's rows from each shard. A query that groups it does so on the shards too. A shard holds its
   * rows in memory first, so filter and group inside where that can be done.
   */
  onShards(query: string, name: string): string {
    return `(${query}) AS ${name}`;
  }

  /** Splits a sum, a min, a max or a count of distinct values in two. Undefined where there are no shards to merge. */
  readonly splitAggregate: ((aggregate: string) => SplitAggregate) | undefined;

  /** A table that is not sharded, to join. */
  table(table: TableName): string {
    return table;
  }

  /** A table that a shard can work out for itself. `share` makes a common table. */
  lookupTable(query: string, share: (query: string) => string): string {
    return share(query);
  }

  /** Adds a condition that changes no result, for an engine that needs it to skip rows. It starts with AND. */
  readonly hint: (condition: () => string) => string = () => '';

  /** The first rows of each parent. */
  firstOfEach(order: string, count: number): string {
    return `QUALIFY row_number() OVER (PARTITION BY parent ORDER BY ${order}) <= ${count} ORDER BY ${order}`;
  }

  /** Whether it pays to find a large page's last time before sorting whole rows. */
  readonly sortsTimesFirst: boolean = true;

  /** Whether one scan for an OR of ranges of time skips the rows between them. */
  readonly skipsBetweenRanges: boolean = false;

  readonly stagesCommonTables: boolean = false;

  /** `definition` is a list of columns, or AS and a query. */
  createTemporaryTable(name: string, definition: string): string {
    return `CREATE TEMP TABLE ${name} ${definition}`;
  }

  /** Counts a subquery's rows from 1, in their order. */
  readonly position: string = 'row_number() OVER ()';

  // A report's values.

  reportValue(column: string): string {
    return reportFieldSql({ column });
  }

  namedCode(column: string): NamedCode | undefined {
    return NAMED_CODES[column];
  }

  /** Gives reports the column track_id. `slots` narrows the table of slots. */
  joinTrackIds(slots?: string): string {
    return slots
      ? ` JOIN (SELECT * FROM track_slots WHERE ${slots}) AS slots ${ON_SLOT}`
      : ` LEFT JOIN track_slots ${ON_SLOT}`;
  }

  exportOf(id: string): string {
    return exportOf(id);
  }

  linkRank(link: string): string {
    return linkRank(link);
  }

  // Text and numbers.

  /** `bind` makes a parameter. */
  text(value: string, bind: () => string): string {
    // DuckDB plans a statement with parameters twice, which would show in a quick query.
    return PLAIN_TEXT.test(value) ? `${quoteText(value)}::VARCHAR` : bind();
  }

  lower(text: string): string {
    return `lower(${text})`;
  }

  matches(how: 'contains' | 'startsWith', text: string, part: string): string {
    return `${how === 'contains' ? 'contains' : 'prefix'}(${text}, ${part})`;
  }

  /** Of whole numbers. It rounds toward zero. */
  divide(value: string, divisor: number): string {
    return `(${value} // ${divisor})`;
  }

  ln(value: string): string {
    return `ln(${value})`;
  }

  /** The type of a column that may be blank. */
  type(name: string): string {
    return name;
  }

  /** `value`, or a failure whose message has the `mark`. */
  failIf(condition: string, mark: string, value: string): string {
    return `CASE WHEN ${condition} THEN error('${mark}') ELSE ${value} END`;
  }

  // Times.

  timestamp(epochMs: number): string {
    return timestampLiteral(epochMs);
  }

  epochMs(timestamp: string): string {
    return `epoch_ms(${timestamp})`;
  }

  fromEpochMs(ms: string): string {
    return `epoch_ms(${ms})`;
  }

  secondsBetween(from: string, to: string): string {
    return `((${this.epochMs(to)} - ${this.epochMs(from)}) / 1e3)`;
  }

  /** What a zone's clocks show, as if that were in UTC. Both are epoch milliseconds. */
  wallClock(ms: string, zone: Zone): string {
    return `epoch_ms(timezone(${zone.sql}, make_timestamptz(${ms} * 1000)))`;
  }

  /** Counted from January 1970. */
  monthOf(ms: string): string {
    return `datediff('month', TIMESTAMP '1970-01-01', epoch_ms(${ms}))`;
  }

  addMonths(timestamp: string, months: string): string {
    return `(${timestamp} + to_months((${months})::INTEGER))`;
  }

  // Lists.

  /** The rows of a JSON array of objects. */
  jsonRows(json: string, columnTypes: Readonly<Record<string, string>>): string {
    return jsonRows(json, columnTypes);
  }

  /** A JSON array of arrays of numbers. */
  nestedNumbers(json: string): string {
    return `from_json(${json}, '[["DOUBLE"]]')`;
  }

  /** From `from` up to, but without, `to`. */
  range(from: string | number, to: string | number): string {
    return `range(${from}, ${to})`;
  }

  /** In a SELECT list: a row for each element. */
  unnest(list: string): string {
    return `unnest(${list})`;
  }

  listHas(list: string, value: string): string {
    return `list_contains(${list}, ${value})`;
  }

  listFilter(list: string, element: string, condition: string): string {
    return `list_filter(${list}, lambda ${element}: ${condition})`;
  }

  listSum(list: string, element: string, term: string): string {
    return `list_sum(list_transform(${list}, lambda ${element}: ${term}))`;
  }

  // Aggregates and windows. `filter` is a FILTER clause, or empty.

  /** A value whose min, max, sum and avg over no rows are null. */
  nullable(value: string): string {
    return value;
  }

  stddev(value: string, filter: string): string {
    return `stddev_samp(${value})${filter}`;
  }

  /** A list of exact percentiles, interpolated. */
  percentiles(value: string, fractions: string, filter: string): string {
    return `quantile_cont(${value}, [${fractions}])${filter}`;
  }

  /** One of that list, from 1; null where there were no values. */
  percentileAt(list: string, place: number): string {
    return `${list}[${place}]`;
  }

  anyTrue(condition: string): string {
    return `bool_or(${condition})`;
  }

  argMin(value: string, rank: string): string {
    return `arg_min(${value}, ${rank})`;
  }

  /** Null where there is no such row. */
  neighbour(which: 'lag' | 'lead', value: string): string {
    return `${which}(${this.nullable(value)})`;
  }
}
