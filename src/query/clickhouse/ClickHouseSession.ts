import { randomUUID } from 'node:crypto';
import type { Row } from '../../common/Row.js';
import type { BeforeReading } from '../../plan/Engine.js';
import type { Answer } from '../../store/cluster/Answer.js';
import type { ClusterNode } from '../../store/cluster/ClusterNode.js';
import type { Manifest } from '../../store/cluster/manifests.js';
import type { Settings } from '../../store/cluster/settings.js';
import type { SqlSession } from '../SqlSnapshot.js';
import type { ClusterReader } from './ClusterReader.js';
import type { CommonTable } from '../compile/Statement.js';

const KILL_WITHIN_MS = 2000;

const SETTINGS: Settings = {
  // These give blanks, names and types their meaning in standard SQL.
  join_use_nulls: 1,
  cast_keep_nullable: 1,
  prefer_column_name_to_alias: 1,
  joined_subquery_requires_alias: 0,
  use_variant_as_common_type: 0,
  count_distinct_implementation: 'uniqExact',
  allow_suspicious_low_cardinality_types: 1,
  distributed_product_mode: 'global',
  // Text is written into the statement, as ClickHouse refuses a long parameter.
  max_ast_elements: 10_000_000,
  max_expanded_ast_elements: 10_000_000,
  // Compiling an expression takes longer than most queries run.
  compile_expressions: 0,
  // In 26.7, folding bounds that contradict each other makes the shards disagree on a column's name, and the query fail.
  optimize_redundant_comparisons: 0,
  readonly: 2,
  cancel_http_readonly_queries_on_client_close: 1,
};

/** The statements of one snapshot. They run one after another, on any node until a temporary table ties them to one. */
export class ClickHouseSession implements SqlSession {
  statementCount = 0;
  private readonly closing = new AbortController();
  private readonly signal: AbortSignal;
  private pinned?: Promise<Manifest>;
  private pinnedAt = 0;
  private home?: { node: ClusterNode; sessionId: string };
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly reader: ClusterReader,
    signal?: AbortSignal,
    private readonly beforeReading?: BeforeReading,
  ) {
    this.signal = signal ? AbortSignal.any([signal, this.closing.signal]) : this.closing.signal;
  }

  /** The newest state at the first call, and the same ever after. */
  manifest(): Promise<Manifest> {
    this.pinnedAt ||= Date.now();
    return (this.pinned ??= new Promise((resolve, reject) => {
      // Requests share a survey of the nodes, so one that ends must stop waiting for it.
      this.signal.addEventListener('abort', () => reject(this.signal.reason as Error));
      this.reader.newestState(this.signal).then(resolve, reject);
    }));
  }

  async rows<T = Row>(sql: string, _parameters?: readonly string[], stages: readonly CommonTable[] = []): Promise<T[]> {
    const answer = await this.enqueue(sql, stages, stages.length > 0);
    await this.beforeReading?.(answer.valueCount);
    return answer.rows() as T[];
  }

  async columns(sql: string): Promise<Record<string, Float64Array>> {
    const answer = await this.enqueue(sql, [], false);
    await this.beforeReading?.(answer.valueCount);
    return answer.columns();
  }

  run(sql: string, _parameters?: readonly string[], stages: readonly CommonTable[] = []): Promise<unknown> {
    return this.enqueue(sql, stages, true);
  }

  async close(): Promise<void> {
    this.closing.abort(new Error('The session is closed.'));
    await this.last;
    const { node, sessionId } = this.home ?? {};
    this.home = undefined;
    // If this fails, the session and its tables go when it times out.
    await node
      ?.rows('SELECT 1', { sessionId, settings: { close_session: 1 }, withinMs: KILL_WITHIN_MS })
      .catch(() => undefined);
  }

  private enqueue(sql: string, stages: readonly CommonTable[], needsHome: boolean): Promise<Answer> {
    this.statementCount++;
    const result = this.last.then(async () => {
      const answer = await (this.home
        ? this.sendStaged(sql, stages, this.home.node, this.home.sessionId)
        : this.reader.onAnyNode((node) => {
            this.home = needsHome ? { node, sessionId: randomUUID() } : undefined;
            return this.sendStaged(sql, stages, node, this.home?.sessionId);
          }));
      await this.reader.checkStillHeld(await this.manifest(), this.pinnedAt);
      return answer;
    });
    this.last = result.catch(() => undefined);
    return result;
  }

  private async sendStaged(
    sql: string,
    stages: readonly CommonTable[],
    node: ClusterNode,
    sessionId: string | undefined,
  ): Promise<Answer> {
    try {
      for (const { name, query } of stages)
        await this.send(`CREATE TEMPORARY TABLE ${name} AS ${query}`, node, sessionId);
      return await this.send(sql, node, sessionId);
    } finally {
      // The next statement has the same names. A node would also send these tables to the shards with it.
      if (stages.length > 0)
        await this.send(`DROP TABLE IF EXISTS ${stages.map(({ name }) => name).join(', ')}`, node, sessionId);
    }
  }

  private async send(sql: string, node: ClusterNode, sessionId: string | undefined): Promise<Answer> {
    const { signal } = this;
    signal.throwIfAborted();
    const queryId = randomUUID();
    const settings = sessionId ? { ...SETTINGS, session_timeout: 3600 } : SETTINGS;
    try {
      return await node.answer(sql, { signal, queryId, sessionId, settings });
    } catch (error) {
      // A proxy may hide from the node that the connection was closed.
      if (signal.aborted)
        await node
          .rows(`KILL QUERY WHERE query_id = '${queryId}' SYNC`, { withinMs: KILL_WITHIN_MS })
          .catch(() => undefined);
      throw error;
    }
  }
}
