import { ClickHouseError } from '@clickhouse/client';
import { HOUR_MS, SECOND_MS } from '../../common/time.js';
import type { ClusterNode, NodeRequest } from './ClusterNode.js';
import { ClusterFailure, OLDEST_SERVER, tooOld } from './explainClusterFailure.js';
import { inDatabase, LAYOUT_VERSION, nameOf } from './layout.js';
import type { TableName } from '../tables/TableName.js';

/** One published state. No node gets it until every node has all its batches. */
export interface Manifest {
  /** When it was committed, in epoch milliseconds, and always more than the one before. */
  readonly version: number;
  readonly layout: number;
  /** The id of the store that it came from. */
  readonly store: string;
  readonly cluster: string;
  readonly shards: number;
  readonly batches: Readonly<Record<TableName, readonly number[]>>;
}

/** How long a state stays whole after the next is committed, for the requests that have pinned it. */
export const GRACE_MS = HOUR_MS;
/** How long a reader relies on having seen a state whole on every node. */
export const SURVEY_LASTS_MS = SECOND_MS;
/** How long a reader takes a state for the newest without asking. A publication waits that long after it commits. */
export const NEWEST_LASTS_MS = SECOND_MS / 2;
/** How long a reader leaves a node alone that did not answer. */
export const NODE_RESTS_MS = 3 * SECOND_MS;

export function batchesOf(manifest: Manifest): number[] {
  return Object.values(manifest.batches).flat();
}

export function isAmong(batches: readonly number[]): string {
  return batches.length > 0 ? `batch IN (${batches.join(', ')})` : 'false';
}

/** A node's manifests, newest first. Undefined where it has no table for them. */
export async function readManifests(
  node: ClusterNode,
  limit: number,
  request: NodeRequest,
): Promise<Manifest[] | undefined> {
  const table = inDatabase(node.address, nameOf('manifests'));
  const manifests = await node
    .rows<Manifest>(`SELECT * FROM ${table} ORDER BY version DESC LIMIT ${limit}`, request)
    .catch((failure: unknown) => {
      if (failure instanceof ClickHouseError && failure.type === 'UNKNOWN_TABLE') return undefined;
      throw failure;
    });
  if (manifests?.some(({ layout }) => layout > LAYOUT_VERSION)) {
    throw new ClusterFailure(`A newer release of cat033 has published to ${node.address.database}. Upgrade this one.`);
  }
  return manifests;
}

export async function checkServerVersion(node: ClusterNode, withinMs: number, signal?: AbortSignal): Promise<void> {
  const [row] = await node.rows<{ version: string }>('SELECT version() AS version', { signal, withinMs });
  const [year = 0, month = 0] = (row?.version ?? '').split('.').map(Number);
  if ((year - OLDEST_SERVER[0] || month - OLDEST_SERVER[1]) < 0) throw new ClusterFailure(tooOld(node.host));
}
