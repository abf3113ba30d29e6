import { enumValues, type EnumName } from '../../cat033/enums.js';
import { LINKS_BEST_FIRST } from '../../cat033/recordTypes.js';
import type { ClusterAddress } from '../../store/cluster/ClusterAddress.js';
import { clickHouseText, inDatabase, nameOf, PUBLISHED_TABLES } from '../../store/cluster/layout.js';
import { batchesOf, isAmong, type Manifest } from '../../store/cluster/manifests.js';
import { quoteName, textList } from '../../store/sqlText.js';
import { NAMED_CODES, type NamedCode } from '../../store/tables/reportSql.js';
import type { TableName } from '../../store/tables/TableName.js';
import { Dialect, type SplitAggregate, type Zone } from '../compile/Dialect.js';
import { clockChanges } from '../../plan/timeZones.js';
import { DAY_MS, MINUTE_MS, TIME_RANGE_MS } from '../../common/time.js';

const QUARTER_HOUR_MS = 15 * MINUTE_MS;

/** The summaries hold only the codes of these. */
const NAMED_ENUMS: Readonly<Record<string, EnumName>> = { record_type: 'RecordType', emergency: 'Emergency' };

function splitAggregate(aggregate: string): SplitAggregate {
  const distinct = 'count(DISTINCT ';
  if (aggregate.startsWith(distinct))
    return { onShard: `groupUniqArray(${aggregate.slice(distinct.length)}`, merge: 'uniqExactArray' };
  const [merge] = /^(?:sum|min|max)(?=\()/.exec(aggregate) ?? [];
  if (!merge) throw new Error(`The shards' results of ${aggregate} cannot be merged.`);
  return { onShard: aggregate, merge };
}

/** ClickHouse's SQL for one published state. It relies on the settings of ClickHouseSession. */
export class ClickHouseDialect extends Dialect {
  override readonly global = 'GLOBAL ';
  override readonly sortsTimesFirst = false;
  override readonly skipsBetweenRanges = true;
  /** ClickHouse analyses a common table anew at each use, which takes seconds for a chain of them. */
  override readonly stagesCommonTables = true;
  override readonly position = 'rowNumberInAllBlocks() + 1';
  override readonly splitAggregate: Dialect['splitAggregate'];

  constructor(
    private readonly address: ClusterAddress,
    private readonly manifest: Manifest,
  ) {
    super();
    this.splitAggregate = manifest.cluster ? splitAggregate : undefined;
  }

  override rows(table: TableName, joins: string, condition: string): string {
    return this.from(table, PUBLISHED_TABLES[table].isSharded ? this.manifest.cluster : '', joins, condition);
  }

  override shardRows(table: TableName, joins: string, condition: string): string {
    return this.from(table, '', joins, condition);
  }

  /**
   * Each shard joins the query to its one record of a batch. The plainer cluster(…, view(…)) can lose a shard in silence:
   * ClickHouse 26.7 may reuse a connection on which an earlier answer is still arriving, and take the end of that for the
   * shard's answer (see its pull request 113551). For a Distributed table it first asks for the table's status, and so notices.
   */
  override onShards(query: string, name: string): string {
    const { cluster } = this.manifest;
    if (!cluster) return super.onShards(query, name);
    const [batch = 0] = batchesOf(this.manifest);
    const records = inDatabase(this.address, nameOf('batches', cluster));
    return `${records} AS shard JOIN (${query}) AS ${name} ON shard.batch = ${batch}`;
  }

  override table(table: TableName): string {
    return `(SELECT * EXCEPT (batch) ${this.rows(table, '', 'true')})`;
  }

  override lookupTable(query: string): string {
    return `(${query})`;
  }

  override readonly hint = (condition: () => string): string => ` AND ${condition()}`;

  override firstOfEach(order: string, count: number): string {
    return `ORDER BY ${order} LIMIT ${count} BY parent`;
  }

  override createTemporaryTable(name: string, definition: string): string {
    return `CREATE TEMPORARY TABLE ${name} ${definition}`;
  }

  override reportValue(column: string): string {
    const named = this.namedCode(column);
    return named ? named.nameOf(named.code) : quoteName(column);
  }

  override namedCode(column: string): NamedCode | undefined {
    const [name, named] = [NAMED_ENUMS[column], NAMED_CODES[column]];
    return (
      name &&
      named && {
        code: named.code,
        nameOf: (code) => `arrayElementOrNull([${textList(enumValues(name))}], ${code} + 1)`,
      }
    );
  }

  override joinTrackIds(): string {
    return '';
  }

  override exportOf(id: string): string {
    return `bitShiftRight(${id}, 32)`;
  }

  override linkRank(link: string): string {
    return `indexOf([${textList(LINKS_BEST_FIRST)}], ${link})`;
  }

  override text(value: string): string {
    return clickHouseText(value);
  }

  /** On its own, lowerUTF8 makes two characters of İ, and ς of a Σ that ends a word. */
  override lower(text: string): string {
    return `lowerUTF8(replaceAll(replaceAll(${text}, 'İ', 'i'), 'Σ', 'σ'))`;
  }

  override matches(how: 'contains' | 'startsWith', text: string, part: string): string {
    return how === 'contains' ? `(position(${text}, ${part}) > 0)` : `startsWith(${text}, ${part})`;
  }

  override divide(value: string, divisor: number): string {
    return `intDiv(${value}, toInt64(${divisor}))`;
  }

  /** Its ln is an approximation. */
  override ln(value: string): string {
    return `(log2(${value}) * ${Math.LN2})`;
  }

  override type(name: string): string {
    return `Nullable(${name === 'TIMESTAMP' ? "DateTime64(3, 'UTC')" : name.startsWith('ENUM') ? 'String' : name})`;
  }

  override failIf(condition: string, mark: string, value: string): string {
    return `CASE WHEN throwIf(ifNull(${condition}, false), '${mark}') = 0 THEN ${value} END`;
  }

  /** A constant reaches the shards as text, which they misread outside the years 1 to 9999. Margins can pass those. */
  override timestamp(instant: number): string {
    const epochMs = Math.min(Math.max(instant, TIME_RANGE_MS.least), TIME_RANGE_MS.most);
    if (Number.isInteger(epochMs)) return `fromUnixTimestamp64Milli(${epochMs}, 'UTC')`;
    return `fromUnixTimestamp64Micro(toInt64(${Math.round(epochMs * 1000)}), 'UTC')`;
  }

  override epochMs(timestamp: string): string {
    return `toUnixTimestamp64Milli(${timestamp})`;
  }

  override fromEpochMs(ms: string): string {
    return `fromUnixTimestamp64Milli(toInt64(${ms}), 'UTC')`;
  }

  /** ClickHouse moves a change of the clocks back to its quarter hour, so in that quarter the offset is looked up earlier. */
  override wallClock(ms: string, zone: Zone): string {
    const changes = clockChanges(zone.name);
    const late = changes.map(({ at }) => at).filter((change) => change % QUARTER_HOUR_MS !== 0);
    const quarters = late.map((change) => Math.floor(change / QUARTER_HOUR_MS)).join(', ');
    const delays = late.map((change) => change % QUARTER_HOUR_MS).join(', ');
    const delay =
      late.length > 0 ? ` - transform(${this.divide(ms, QUARTER_HOUR_MS)}, [${quarters}], [${delays}], 0)` : '';
    const local = `fromUnixTimestamp64Milli(toInt64(${ms}${delay}), ${zone.sql})`;
    // timeZoneOffset is a day out where a zone has crossed the date line. Text is slower, but right.
    if (changes.some(({ byMs }) => Math.abs(byMs) > DAY_MS / 2))
      return this.epochMs(`toDateTime64(toString(${local}), 3, 'UTC')`);
    return `(${ms} + 1000 * timeZoneOffset(${local}))`;
  }

  override monthOf(ms: string): string {
    return `(toInt64(toRelativeMonthNum(${this.fromEpochMs(ms)})) - ${1970 * 12 + 1})`;
  }

  override addMonths(timestamp: string, months: string): string {
    return `addMonths(${timestamp}, ${months})`;
  }

  override jsonRows(json: string, columnTypes: Readonly<Record<string, string>>): string {
    const columns = Object.entries(columnTypes);
    const type = `Array(Tuple(${columns.map(([name, own]) => `${name} ${this.type(own)}`).join(', ')}))`;
    return `(SELECT ${columns.map(([name], index) => `item.${index + 1} AS ${name}`).join(', ')}
      FROM (SELECT arrayJoin(JSONExtract(${json}, ${clickHouseText(type)})) AS item))`;
  }

  override nestedNumbers(json: string): string {
    return `JSONExtract(ifNull(${json}, ''), 'Array(Array(Float64))')`;
  }

  override range(from: string | number, to: string | number): string {
    if (typeof from === 'number') return `range(toInt64(${from}), toInt64(ifNull(${to}, ${from})))`;
    return `range(toInt64(ifNull(${from}, ifNull(${to}, 0))), toInt64(ifNull(${to}, ifNull(${from}, 0))))`;
  }

  override unnest(list: string): string {
    return `arrayJoin(${list})`;
  }

  override listHas(list: string, value: string): string {
    return `has(${list}, ${value})`;
  }

  override listFilter(list: string, element: string, condition: string): string {
    return `arrayFilter(${element} -> ${condition}, ${list})`;
  }

  override listSum(list: string, element: string, term: string): string {
    return `arraySum(${element} -> ifNull(${term}, 0), ${list})`;
  }

  /** The plain stddevSamp loses all digits where the mean is large. One value gives NaN. */
  override stddev(value: string, filter: string): string {
    return `CASE WHEN count(${value})${filter} > 1 THEN stddevSampStable(${value})${filter} END`;
  }

  override percentiles(value: string, fractions: string, filter: string): string {
    return `quantilesExactInclusive(${fractions})(${value})${filter}`;
  }

  override percentileAt(list: string, place: number): string {
    return `ifNotFinite(arrayElementOrNull(${list}, ${place}), NULL)`;
  }

  override anyTrue(condition: string): string {
    return `max(toBool(${condition}))`;
  }

  override argMin(value: string, rank: string): string {
    return `argMin(${value}, ${rank})`;
  }

  override nullable(value: string): string {
    return `toNullable(${value})`;
  }

  private from(table: TableName, cluster: string, joins: string, condition: string): string {
    const name = inDatabase(this.address, nameOf(table, cluster));
    return `FROM ${name}${joins} WHERE ${isAmong(this.manifest.batches[table])} AND ${condition}`;
  }
}
