import type { TestProject } from 'vitest/node';
import { ADMIN, SERVER, startCluster } from './startCluster.mjs';

/** Starts two shards, unless CAT033_TEST_CLICKHOUSE has the address of another installation. */
export default async function setup(project: TestProject) {
  const { CAT033_TEST_CLICKHOUSE, CAT033_CLICKHOUSE_USER = 'default', CAT033_CLICKHOUSE_PASSWORD = '' } = process.env;
  if (CAT033_TEST_CLICKHOUSE) {
    const account = { user: CAT033_CLICKHOUSE_USER, password: CAT033_CLICKHOUSE_PASSWORD };
    project.provide('cluster', { address: CAT033_TEST_CLICKHOUSE, writer: account, reader: account });
    return undefined;
  }
  const cluster = await startCluster({ shards: [[0], [1]] });
  // So any statement that would take another's end for a shard's answer fails its test.
  for (const { relay } of cluster.nodes) relay.leavesStrayEnds = true;
  project.provide('cluster', { address: cluster.address('shards', 'cat033'), writer: ADMIN, reader: SERVER });
  return cluster.close;
}
