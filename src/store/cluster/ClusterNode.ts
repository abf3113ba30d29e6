import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { ClickHouseLogLevel, createClient, type ClickHouseClient } from '@clickhouse/client';
import type { Row } from '../../common/Row.js';
import type { ClusterAddress } from './ClusterAddress.js';
import { explainClusterFailure } from './explainClusterFailure.js';
import { Answer } from './Answer.js';
import { WHOLE_ANSWERS, type Settings } from './settings.js';

export interface NodeRequest {
  readonly signal?: AbortSignal | undefined;
  /** A node that has not begun to answer by then counts as unreachable. */
  readonly withinMs?: number;
  readonly settings?: Settings;
  readonly queryId?: string;
  readonly sessionId?: string | undefined;
  /** The rows of an INSERT. */
  readonly body?: Readable;
}

/** A statement may rightly be silent for hours. Callers end it with their signal. */
const NO_TIMEOUT_MS = 2 ** 31 - 1;

const SETTINGS: Settings = {
  ...WHOLE_ANSWERS,
  // A failure then comes as a status, and never after part of an answer.
  http_wait_end_of_query: 1,
  // Node limits the size of headers, and each report of progress would be one.
  send_progress_in_http_headers: 0,
  max_query_size: 2 ** 30,
  default_format: 'JSONCompact',
  date_time_output_format: 'iso',
  output_format_json_quote_64bit_integers: 0,
  output_format_json_named_tuples_as_objects: 1,
};

/** One server's HTTP interface. */
export class ClusterNode {
  private readonly client: ClickHouseClient;

  constructor(
    readonly host: string,
    readonly address: ClusterAddress,
  ) {
    this.client = createClient({
      url: `${address.isSecure ? 'https' : 'http'}://${host}`,
      username: address.user,
      password: address.password,
      application: 'cat033',
      request_timeout: NO_TIMEOUT_MS,
      max_open_connections: Infinity,
      log: { level: ClickHouseLogLevel.OFF },
    });
  }

  async rows<T = Row>(sql: string, request: NodeRequest = {}): Promise<T[]> {
    return (await this.answer(sql, request)).rows() as T[];
  }

  async answer(sql: string, request: NodeRequest): Promise<Answer> {
    const stream = await this.open(sql, request);
    return text(stream)
      .then((json) => new Answer(json))
      .catch((failure: unknown) => this.fail(failure, request));
  }

  /** The bytes of an answer, once it has begun. */
  async open(sql: string, request: NodeRequest = {}): Promise<Readable> {
    const { signal, settings, queryId, sessionId, body, withinMs } = request;
    signal?.throwIfAborted();
    const ended = new AbortController();
    const end = (): void => ended.abort();
    const timer = withinMs === undefined ? undefined : setTimeout(end, withinMs);
    signal?.addEventListener('abort', end);
    try {
      const { stream } = await this.client.exec({
        query: sql,
        clickhouse_settings: { ...SETTINGS, ...settings },
        abort_signal: ended.signal,
        query_id: queryId,
        session_id: sessionId,
        ...(body && { values: body }),
      });
      return stream;
    } catch (failure) {
      return this.fail(ended.signal.aborted ? { code: 'ETIMEDOUT' } : failure, request);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
    }
  }

  close(): Promise<void> {
    return this.client.close();
  }

  private fail(failure: unknown, { signal }: NodeRequest): never {
    signal?.throwIfAborted();
    throw explainClusterFailure(failure, this.host, this.address);
  }
}
