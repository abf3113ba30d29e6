import type { Session } from '../Session.js';
import { quoteName } from '../sqlText.js';
import type { ClusterAddress } from './ClusterAddress.js';
import { clickHouseText, inDatabase, nameOf, publishedRows, TABLES } from './layout.js';
import type { TableName } from '../tables/TableName.js';

/** Each is the SQL that follows CREATE TABLE or CREATE VIEW and the name, by that name. */
export interface Definitions {
  readonly tables: ReadonlyMap<string, string>;
  readonly views: ReadonlyMap<string, string>;
}

interface StoreColumn {
  name: string;
  type: string;
}

const PLAIN_TYPES: Readonly<Record<string, string>> = {
  INTEGER: 'Int32',
  BIGINT: 'Int64',
  DOUBLE: 'Float64',
  BOOLEAN: 'Bool',
  VARCHAR: 'String',
  TIMESTAMP: "DateTime64(3, 'UTC')",
};

/** Columns of reports and their summaries that are never blank, beside the one that each table is sorted by. */
const NEVER_BLANK = ['id', 'is_duplicate', 'link'];
/** Texts with too many values for a dictionary. */
const VARIED_TEXT = /_dms$|^(address|registration|target|track_id)$/;

/** Without these, a power cut could leave a manifest on disk without its rows. */
const DURABLE = 'SETTINGS fsync_after_insert = 1, fsync_part_directory = 1';

/** In order, so that the check and the rows come from the same replica. WHOLE_ANSWERS says why the cache is off. */
const VIEW_SETTINGS = "SETTINGS load_balancing = 'in_order', use_query_condition_cache = 0";

/** The cluster's tables and views, with the columns of the store's own. */
export async function defineTables(session: Session, address: ClusterAddress): Promise<Definitions> {
  const { cluster, database } = address;
  const describe = (rows: string): Promise<StoreColumn[]> =>
    session.rows(`SELECT column_name AS name, column_type AS type FROM (DESCRIBE FROM ${rows})`);
  const tables = new Map<string, string>();
  const views = new Map<string, string>();
  tables.set(
    nameOf('manifests'),
    `(version UInt64, layout UInt32, store String, cluster String, shards UInt32, batches Map(String, Array(UInt64)))
     ENGINE = MergeTree ORDER BY version ${DURABLE}`,
  );
  tables.set(
    nameOf('batches'),
    `(batch UInt64, fingerprint String, place String) ENGINE = MergeTree ORDER BY batch ${DURABLE}`,
  );

  for (const [table, { orderBy, view, isSharded }] of TABLES) {
    const columns = (await describe(publishedRows(table))).map(({ name, type }) => {
      const isRequired = name === orderBy || (isSharded && NEVER_BLANK.includes(name));
      const plain = isRequired ? typeOf(type) : nullable(type);
      const hasDictionary = isSharded && plain.includes('String') && !VARIED_TEXT.test(name);
      const codec = type === 'TIMESTAMP' && isSharded ? ' CODEC(Delta, LZ4)' : '';
      return `${quoteName(name)} ${hasDictionary ? `LowCardinality(${plain})` : plain}${codec}`;
    });
    if (table === 'stored_reports') columns.push('INDEX by_id id TYPE minmax');
    const engine = `ENGINE = MergeTree PARTITION BY batch ORDER BY ${quoteName(orderBy)} ${DURABLE}`;
    tables.set(nameOf(table), `(batch UInt64, ${columns.join(', ')}) ${engine}`);
    if (view) views.set(view, defineView(table, await describe(view), address));
  }
  for (const table of cluster ? (['stored_reports', 'batches'] as const) : []) {
    const source = [cluster, database, nameOf(table)].map(clickHouseText).join(', ');
    tables.set(nameOf(table, cluster), `AS ${inDatabase(address, nameOf(table))} ENGINE = Distributed(${source})`);
  }
  return { tables, views };
}

function typeOf(type: string): string {
  if (type.endsWith('[]')) return `Array(${typeOf(type.slice(0, -2))})`;
  if (type.startsWith('ENUM(')) return 'String';
  if (type.startsWith('STRUCT(')) {
    const members = type.slice('STRUCT('.length, -1).split(', ');
    return `Tuple(${members.map((member) => member.replace(/\S+$/, nullable)).join(', ')})`;
  }
  const plain = PLAIN_TYPES[type];
  if (!plain) throw new Error(`ClickHouse has no type for ${type}.`);
  return plain;
}

function nullable(type: string): string {
  return type.endsWith('[]') ? typeOf(type) : `Nullable(${typeOf(type)})`;
}

/** GLOBAL reads the manifest once, on the node that was asked, so that all shards answer from the same state. */
function defineView(table: TableName, columns: readonly StoreColumn[], address: ClusterAddress): string {
  const values = columns.map(({ name, type }) =>
    type === 'DATE' ? `toDate32(${quoteName(name)}) AS ${quoteName(name)}` : quoteName(name),
  );
  const cluster = table === 'stored_reports' ? address.cluster : '';
  const newest = `SELECT arrayJoin(batches['${table}']) AS batch, shards FROM (
    SELECT batches, shards FROM ${inDatabase(address, nameOf('manifests'))}
    WHERE cluster = ${clickHouseText(address.cluster)} ORDER BY version DESC LIMIT 1)`;
  const batches = cluster ? heldByAllShards(newest, address) : `SELECT batch FROM (${newest})`;
  return `AS (SELECT ${values.join(', ')} FROM ${inDatabase(address, nameOf(table, cluster))}
    WHERE batch GLOBAL IN (${batches}) ${VIEW_SETTINGS})`;
}

/** Fails where a shard lacks one of the batches. The node that is asked has all of its own, or it would have no manifest. */
function heldByAllShards(batches: string, address: ClusterAddress): string {
  const held = `SELECT batch, uniqExact(place) AS places FROM ${inDatabase(address, nameOf('batches', address.cluster))} GROUP BY batch`;
  const message = 'A shard lacks part of the published reports. Run cat033 publish again, and let it finish.';
  return `SELECT batch FROM (${batches}) AS wanted LEFT JOIN (${held}) AS held USING (batch)
    WHERE throwIf(ifNull(places, 0) != shards, '${message}') = 0`;
}
