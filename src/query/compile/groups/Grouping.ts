import type { Dialect } from '../Dialect.js';

export interface NamedSql {
  readonly sql: string;
  readonly name: string;
}

/** One GROUP BY. Its columns are list_index, the keys and the aggregates. */
export interface Grouping {
  /** The index of a row's list. Undefined where there is just one list. */
  readonly list: string | undefined;
  readonly keys: readonly NamedSql[];
  readonly aggregates: readonly NamedSql[];
  /** A FROM clause and its WHERE. */
  readonly from: string;
  /** With nothing to group by, no rows then give no group. */
  readonly needsRows: boolean;
}

export function groupingSql({ list, keys, aggregates, from, needsRows }: Grouping): string {
  const groups = [{ sql: list ?? '0', name: 'list_index' }, ...keys];
  const places = groups.map((_, index) => index + 1).slice(list ? 0 : 1);
  return `SELECT ${[...groups, ...aggregates].map(({ sql, name }) => `${sql} AS ${name}`).join(', ')} ${from}
    ${places.length > 0 ? `GROUP BY ${places.join(', ')}` : ''} ${needsRows ? 'HAVING count(*) > 0' : ''}`;
}

/** For a grouping of one shard's rows: each shard groups its own, and their groups are merged. */
export function groupOnShards(grouping: Grouping, dialect: Dialect): string {
  const { splitAggregate } = dialect;
  if (!splitAggregate) return groupingSql(grouping);
  const halves = grouping.aggregates.map(({ sql, name }) => ({ name, ...splitAggregate(sql) }));
  const own = groupingSql({ ...grouping, aggregates: halves.map(({ onShard, name }) => ({ sql: onShard, name })) });
  return groupingSql({
    list: grouping.list && 'list_index',
    keys: grouping.keys.map(({ name }) => ({ sql: name, name })),
    aggregates: halves.map(({ merge, name }) => ({ sql: `${merge}(${name})`, name })),
    from: `FROM ${dialect.onShards(own, 'parts')}`,
    needsRows: grouping.needsRows,
  });
}
