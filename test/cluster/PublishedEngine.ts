import { inject } from 'vitest';
import { ClickHouseEngine } from '../../src/query/clickhouse/ClickHouseEngine.js';
import { ClusterReader } from '../../src/query/clickhouse/ClusterReader.js';
import { parseClusterAddress } from '../../src/store/cluster/ClusterAddress.js';
import { publishToCluster } from '../../src/store/cluster/publishToCluster.js';
import { removeExports } from '../../src/store/removeExports.js';
import type { Store } from '../../src/store/Store.js';
import { ClickHouseSession } from '../../src/query/clickhouse/ClickHouseSession.js';

/** A database passes from store to store. The batches of the earlier ones stay, and would show in any answer that read them. */
const freeDatabases: string[] = [];
let databaseCount = 0;

/** The reader asks each time for the newest state, so a publication need not wait for it. */
const NO_WAIT = { newestLastsMs: 0 };

/** Answers from the cluster, with the read-only account, after publishing whatever has changed in the store. */
export class PublishedEngine extends ClickHouseEngine {
  static of(store: Store) {
    const { address: text, writer, reader } = inject('cluster');
    const given = parseClusterAddress(text);
    const database = freeDatabases.pop() ?? `${given.database}_${process.pid}_${databaseCount++}`;
    const address = { ...given, database };

    let published: Promise<unknown> = Promise.resolve();
    let isStale = true;
    const write = store.write.bind(store);
    store.write = (work, signal) => write(work, signal).finally(() => (isStale = true));
    const nodes = new ClusterReader({ ...address, ...reader }, NO_WAIT);
    const newestState = nodes.newestState.bind(nodes);
    nodes.newestState = async (signal) => {
      const publish = () => publishToCluster(store, { ...address, ...writer }, { replace: true, ...NO_WAIT });
      if (isStale) published = published.then(publish, publish);
      isStale = false;
      await published;
      return newestState(signal);
    };
    return Object.assign(new PublishedEngine(nodes), { store, database, nodes });
  }

  declare store: Store;
  declare database: string;
  declare nodes: ClusterReader;

  withWindows(reportsPerWindow: number) {
    return new ClickHouseEngine(this.nodes, reportsPerWindow);
  }

  sql(statement: string) {
    return new ClickHouseSession(this.nodes).rows(statement.replaceAll('stored_reports', 'cat033_reports'));
  }

  override removeExports(ids?, signal?) {
    return removeExports(this.store, ids, signal);
  }

  override scratchPath(suffix: string) {
    return this.store.scratchPath(suffix);
  }

  override async close() {
    await super.close();
    if (!freeDatabases.includes(this.database)) freeDatabases.push(this.database);
  }
}
