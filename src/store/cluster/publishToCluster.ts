import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '../../common/UserError.js';
import type { Publication } from '../publish/publish.js';
import type { Session } from '../Session.js';
import type { Store } from '../Store.js';
import type { ClusterAddress } from './ClusterAddress.js';
import { ClusterNode } from './ClusterNode.js';
import { defineTables } from './defineTables.js';
import { LAYOUT_VERSION, nameOf, TABLES } from './layout.js';
import { dateOf, listParts } from './listParts.js';
import { lockDatabase, type DatabaseLock } from './lockDatabase.js';
import {
  batchesOf,
  checkServerVersion,
  GRACE_MS,
  NEWEST_LASTS_MS,
  NODE_RESTS_MS,
  SURVEY_LASTS_MS,
  type Manifest,
} from './manifests.js';
import { NodeWriter } from './NodeWriter.js';
import { placeNodes, type PlacedNode } from './placeNodes.js';
import { allDone, shipBatches, type Batch, type PublishProgress } from './shipBatches.js';

export interface ClusterPublishing {
  /** Takes over a database that another store has published to. */
  readonly replace?: boolean | undefined;
  readonly signal?: AbortSignal | undefined;
  readonly onProgress?: ((progress: PublishProgress) => void) | undefined;
}

interface PublishOptions extends ClusterPublishing {
  readonly graceMs?: number;
  readonly newestLastsMs?: number;
  readonly rowsPerFile?: number;
}

const ROWS_PER_FILE = 500_000;
const ANSWER_WITHIN_MS = 10_000;

/** Ships what the cluster lacks of one state of the store, and then commits that state. */
export async function publishToCluster(
  store: Store,
  address: ClusterAddress,
  options: PublishOptions = {},
): Promise<Publication> {
  const nodes = address.hosts.map((host) => new ClusterNode(host, address));
  let lock: DatabaseLock | undefined;
  let session: Session | undefined;
  try {
    await allDone(nodes.map((node) => checkServerVersion(node, ANSWER_WITHIN_MS, options.signal)));
    const placed = await placeNodes(nodes, options.signal);
    lock = await lockDatabase((placed[0] as PlacedNode).node, options.signal);
    const signal = AbortSignal.any([lock.signal, ...(options.signal ? [options.signal] : [])]);
    // Only now, so that an older state never lands last.
    session = store.openSession(signal);
    const definitions = await defineTables(session, address);
    const writers = placed.map((node) => new NodeWriter(node, definitions, signal));
    return await publishState(store, session, writers, address, { ...options, signal });
  } finally {
    await session?.close();
    lock?.release();
    await Promise.all(nodes.map((node) => node.close()));
  }
}

async function publishState(
  store: Store,
  session: Session,
  writers: readonly NodeWriter[],
  { database, cluster }: ClusterAddress,
  options: PublishOptions,
): Promise<Publication> {
  const { replace, signal, onProgress } = options;
  const { graceMs = GRACE_MS, newestLastsMs = NEWEST_LASTS_MS, rowsPerFile = ROWS_PER_FILE } = options;
  const onAll = <T>(work: (writer: NodeWriter) => Promise<T>): Promise<T[]> => allDone(writers.map(work));
  await onAll((writer) => writer.inspect());
  const history = [...new Map(writers.flatMap(({ manifests }) => manifests.map((old) => [old.version, old]))).values()];
  const [last] = history.sort((a, b) => b.version - a.version);
  const { id } = await session.row<{ id: string }>('SELECT id FROM cat033_store');
  if (last && last.store !== id && !replace) {
    throw new UserError(`${database} holds the data of another store. Publish to another database, or pass --replace.`);
  }
  if (last && writers.some((writer) => !writer.has(nameOf('stored_reports')))) {
    // A node that joins has no rows yet. Readers must have seen that before a query can reach its empty tables.
    await onAll((writer) => writer.createTables([nameOf('manifests'), nameOf('batches')]));
    await sleep(NODE_RESTS_MS + 2 * SURVEY_LASTS_MS, undefined, { signal });
  }
  await onAll((writer) => writer.createTables());

  const [first = [], ...others] = await onAll((writer) => writer.heldBatches());
  const elsewhere = others.map((held) => new Set(held.map(({ batch }) => batch)));
  const everywhere = first.filter(({ batch }) => elsewhere.every((held) => held.has(batch)));
  const whole = new Map(everywhere.map(({ fingerprint, batch }) => [fingerprint, batch]));
  // A new number for each attempt: a node may still be storing rows that a killed one sent.
  const batches = (await listParts(session)).map((part) => ({
    ...part,
    batch: whole.get(part.fingerprint) ?? randomInt(2 ** 47),
  }));
  const shardCount = writers.at(-1)?.shard ?? 1;
  const missing = batches.filter(({ fingerprint }) => !whole.has(fingerprint));
  await shipBatches(missing, { store, session, writers, shardCount, rowsPerFile, onProgress });

  const ofTable = (name: string): number[] => batches.filter(({ table }) => table === name).map(({ batch }) => batch);
  const manifest: Manifest = {
    version: Math.max(Date.now(), (last?.version ?? 0) + 1),
    layout: LAYOUT_VERSION,
    store: id,
    cluster,
    shards: shardCount,
    batches: Object.fromEntries(TABLES.map(([table]) => [table, ofTable(table)])) as Record<Batch['table'], number[]>,
  };
  await onAll((writer) => writer.commit(manifest));
  // After this, every server answers from the new state.
  const seenByAll = sleep(last ? newestLastsMs : 0);
  await onAll((writer) => writer.updateViews());

  // A state may be in use until every node has a later one, and for the grace after that.
  const everywhereSince = ({ version }: Manifest): boolean =>
    version <= manifest.version - graceMs &&
    (version === manifest.version ||
      writers.every(({ manifests }) => manifests.some((own) => own.version === version)));
  const oldest = [manifest, ...history].find(everywhereSince)?.version ?? 0;
  const kept = [manifest, ...history].filter(({ version }) => version >= oldest);
  await seenByAll;
  await onAll((writer) => writer.keepOnly(oldest, [...new Set(kept.flatMap(batchesOf))]));
  return compareDays(batches, last, first);
}

function compareDays(
  batches: readonly Batch[],
  last: Manifest | undefined,
  held: readonly Pick<Batch, 'batch' | 'fingerprint'>[],
): Publication {
  const before = new Set(last?.batches.stored_reports);
  const days = batches.filter(({ table }) => table === 'stored_reports');
  const daysBefore = held
    .filter(({ batch }) => before.has(batch))
    .map(({ fingerprint }) => Number(fingerprint.split(' ')[1]));
  return {
    daysWritten: days.filter(({ batch }) => !before.has(batch)).map(({ part }) => dateOf(part)),
    daysUnchanged: days.filter(({ batch }) => before.has(batch)).map(({ part }) => dateOf(part)),
    daysRemoved: daysBefore
      .filter((day) => !days.some(({ part }) => part === day))
      .map(dateOf)
      .sort(),
  };
}
