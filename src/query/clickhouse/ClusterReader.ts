import { ClickHouseError } from '@clickhouse/client';
import type { ClusterAddress } from '../../store/cluster/ClusterAddress.js';
import { ClusterNode } from '../../store/cluster/ClusterNode.js';
import { ClusterFailure, UNREACHABLE } from '../../store/cluster/explainClusterFailure.js';
import { inDatabase, nameOf } from '../../store/cluster/layout.js';
import {
  batchesOf,
  checkServerVersion,
  isAmong,
  NEWEST_LASTS_MS,
  NODE_RESTS_MS,
  readManifests,
  SURVEY_LASTS_MS,
  type Manifest,
} from '../../store/cluster/manifests.js';

const ANSWER_WITHIN_MS = 5000;
/** A state that was the newest this recently is well within its grace. */
const SURELY_HELD_MS = 60_000;

interface Survey {
  readonly at: number;
  readonly state: Promise<Manifest>;
  /** No publication had been committed after that state by then. */
  newestAt: number;
}

interface Trust {
  readonly surelyHeldMs?: number;
  readonly newestLastsMs?: number;
}

const failedWith = (error: unknown, ...kinds: string[]): boolean =>
  (error instanceof ClusterFailure && kinds.includes(error.kind ?? '')) ||
  (error instanceof ClickHouseError && kinds.includes(error.type ?? ''));

/** Finds a node that answers, and the newest state that the whole cluster holds. It writes nothing. */
export class ClusterReader {
  private readonly nodes: readonly ClusterNode[];
  private readonly restsUntil = new Map<ClusterNode, number>();
  private readonly knownVersions = new Set<ClusterNode>();
  /** They answer, but have none of the tables. */
  private emptyNodes: readonly ClusterNode[] = [];
  private survey?: Survey;

  constructor(
    readonly address: ClusterAddress,
    private readonly trust: Trust = {},
  ) {
    this.nodes = address.hosts.map((host) => new ClusterNode(host, address));
  }

  /** Calls that come close together share one survey of the nodes. */
  async newestState(signal?: AbortSignal): Promise<Manifest> {
    const { survey } = this;
    if (survey && performance.now() - survey.at < SURVEY_LASTS_MS) {
      const isCurrent = await this.isNewest(survey, signal).catch(() => false);
      if (isCurrent) return survey.state;
    }
    signal?.throwIfAborted();
    const at = performance.now();
    this.survey = { at, newestAt: at, state: this.surveyNodes() };
    return this.survey.state;
  }

  /** Tries the next node where one cannot be reached. */
  async onAnyNode<T>(work: (node: ClusterNode) => Promise<T>): Promise<T> {
    const awake = this.awakeNodes().filter((node) => !this.emptyNodes.includes(node));
    let failure: unknown;
    for (const node of [...awake, ...this.nodes.filter((other) => !awake.includes(other))]) {
      try {
        return await work(node);
      } catch (error) {
        if (!failedWith(error, UNREACHABLE)) throw error;
        this.rest(node);
        failure ??= error;
      }
    }
    throw failure;
  }

  /** Call it after a statement: one that ran while its state was being dropped has read too little. */
  async checkStillHeld(manifest: Manifest, pinnedAt: number): Promise<void> {
    if (Date.now() - pinnedAt < (this.trust.surelyHeldMs ?? SURELY_HELD_MS)) return;
    if (
      (await this.findLacking(
        manifest,
        this.awakeNodes().filter((node) => !this.emptyNodes.includes(node)),
      )) === undefined
    )
      return;
    throw new ClusterFailure(
      'This request took so long that the state it was reading has been dropped. Send it again.',
    );
  }

  async close(): Promise<void> {
    await Promise.all(this.nodes.map((node) => node.close()));
  }

  private async isNewest(survey: Survey, signal?: AbortSignal): Promise<boolean> {
    const known = await survey.state;
    const askedAt = performance.now();
    if (askedAt - survey.newestAt < (this.trust.newestLastsMs ?? NEWEST_LASTS_MS)) return true;
    const sql = `SELECT max(version) AS version FROM ${inDatabase(this.address, nameOf('manifests'))}`;
    const [newest] = await this.onAnyNode((node) =>
      node.rows<{ version: number }>(sql, { signal, withinMs: ANSWER_WITHIN_MS }),
    );
    if (!newest || newest.version > known.version) return false;
    survey.newestAt = askedAt;
    return true;
  }

  private awakeNodes(): readonly ClusterNode[] {
    const awake = this.nodes.filter((node) => (this.restsUntil.get(node) ?? 0) < performance.now());
    return awake.length > 0 ? awake : this.nodes;
  }

  private rest(node: ClusterNode): void {
    this.restsUntil.set(node, performance.now() + NODE_RESTS_MS);
  }

  private async surveyNodes(): Promise<Manifest> {
    const nodes = this.awakeNodes();
    const answers = await Promise.allSettled(nodes.map((node) => this.newestOf(node)));
    const failures = answers.flatMap((answer) => (answer.status === 'rejected' ? [answer.reason as Error] : []));
    const found = answers.map((answer) => (answer.status === 'fulfilled' ? answer.value : undefined));
    // A node without the tables is as good as down: its replica answers, or else the query fails.
    const holders = nodes.filter((_, index) => found[index]);
    const [newest] = found.flatMap((manifests) => manifests ?? []).sort((a, b) => b.version - a.version);
    const failure = failures.find((error) => !newest || !failedWith(error, UNREACHABLE, 'UNKNOWN_DATABASE'));
    if (failure) throw failure;
    const { database } = this.address;
    if (!newest)
      throw new ClusterFailure(`Nothing has been published to ${database}. Run "cat033 publish" with this address.`);
    const unreachable = nodes.filter(
      (_, index) => answers[index]?.status === 'rejected' && failedWith(answers[index].reason, UNREACHABLE),
    );
    for (const node of unreachable) this.rest(node);
    this.emptyNodes = nodes.filter((node) => !holders.includes(node) && !unreachable.includes(node));
    const [empty] = this.emptyNodes;

    const lacking = await this.findLacking(newest, holders).catch((error: unknown) => {
      if (!empty) throw error;
      return `ClickHouse at ${empty.host}`;
    });
    if (lacking === undefined) return newest;
    throw new ClusterFailure(
      `${lacking} lacks part of what was published to ${database}. Publish again, which sends what is missing.`,
    );
  }

  private async newestOf(node: ClusterNode): Promise<Manifest[] | undefined> {
    if (!this.knownVersions.has(node)) await checkServerVersion(node, ANSWER_WITHIN_MS);
    this.knownVersions.add(node);
    return readManifests(node, 1, { withinMs: ANSWER_WITHIN_MS });
  }

  /** Names a node that lacks batches, or the cluster if its shards are not those that the state was cut for. */
  private async findLacking(manifest: Manifest, nodes: readonly ClusterNode[]): Promise<string | undefined> {
    const { cluster, shards } = manifest;
    const batches = batchesOf(manifest);
    const holds = async (node: ClusterNode, on: string, copies: number): Promise<boolean> => {
      const table = inDatabase(this.address, nameOf('batches', on));
      const sql = `SELECT count() AS held, uniqExact(batch, place) AS different FROM ${table} WHERE ${isAmong(batches)}`;
      const counts = await node
        .rows<Record<string, number>>(sql, on ? {} : { withinMs: ANSWER_WITHIN_MS })
        .catch((error: unknown) => {
          if (failedWith(error, 'UNKNOWN_TABLE', 'UNKNOWN_DATABASE')) return [{ held: -1 }];
          throw error;
        });
      return counts.flatMap(Object.values).every((count) => count === copies * batches.length);
    };
    const held = await Promise.allSettled(nodes.map((node) => holds(node, '', 1)));
    const lacking = nodes.find((_, index) => held[index]?.status === 'fulfilled' && !held[index].value);
    if (lacking) return `ClickHouse at ${lacking.host}`;
    // With no cluster, this asks the one node again, and so fails where that could not be reached.
    const isWhole = await this.onAnyNode((node) => holds(node, cluster, shards));
    return isWhole ? undefined : `The cluster ${cluster}`;
  }
}
