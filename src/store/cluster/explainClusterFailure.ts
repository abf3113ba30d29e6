import { ClickHouseError } from '@clickhouse/client';
import { EngineFailure } from '../../common/EngineFailure.js';
import type { ClusterAddress } from './ClusterAddress.js';

/** The cluster cannot answer, and whoever runs it can mend that. */
export class ClusterFailure extends EngineFailure {
  /** `kind` is ClickHouse's name for the error, or UNREACHABLE. The failure itself is not kept, as it may quote SQL. */
  constructor(
    message: string,
    readonly kind?: string,
  ) {
    super('CLUSTER_UNAVAILABLE', message);
  }
}

export const UNREACHABLE = 'UNREACHABLE';
export const OLDEST_SERVER = [26, 7] as const;

const LOST_SHARD = /ALL_CONNECTION_TRIES_FAILED|NETWORK_ERROR|ATTEMPT_TO_READ_AFTER_EOF|SOCKET_TIMEOUT|NO_REMOTE_SHARD/;
/** Old servers word their errors so that the client does not know them for ClickHouse's. */
const OLD_ERROR = /^Code: \d+, e\.displayText\(\)/;

/** Puts the failures that a user can mend into one line, with no SQL. Any other is a fault of ours, and stays as it is. */
export function explainClusterFailure(failure: unknown, host: string, address: ClusterAddress): unknown {
  if (!(failure instanceof ClickHouseError)) {
    const { code = 'it does not speak as ClickHouse does', message = '' } = failure as Partial<NodeJS.ErrnoException>;
    if (OLD_ERROR.test(message)) return new ClusterFailure(tooOld(host));
    return new ClusterFailure(`ClickHouse at ${host} cannot be reached (${code}). ${adviceOn(code)}`, UNREACHABLE);
  }
  const { type = '' } = failure;
  if (type === 'MEMORY_LIMIT_EXCEEDED') {
    return new EngineFailure(
      'OUT_OF_MEMORY',
      'ClickHouse has too little memory for this. Give it more, or narrow the query.',
      { cause: failure },
    );
  }
  if (type === 'NOT_ENOUGH_SPACE') {
    return new EngineFailure('DISK_FULL', `The disk of ClickHouse at ${host} is full. Free some space and try again.`);
  }
  const message = describe(type, host, address);
  return message === undefined ? failure : new ClusterFailure(message, type);
}

function adviceOn(code: string): string {
  if (/CERT|UNABLE_TO_VERIFY/.test(code))
    return 'Its certificate must be valid for that host. To trust your own authority, name its file in NODE_EXTRA_CA_CERTS.';
  if (code === 'EPROTO') return 'That port does not speak TLS. Write clickhouse://, or give its HTTPS port.';
  return 'Check that it is running, and that the address has its HTTP port.';
}

function describe(type: string, host: string, { database }: ClusterAddress): string | undefined {
  if (LOST_SHARD.test(type)) {
    return `ClickHouse at ${host} cannot reach one of the shards, and no answer is given from the others. Start that shard's node.`;
  }
  switch (type) {
    case 'AUTHENTICATION_FAILED':
    case 'REQUIRED_PASSWORD':
      return `ClickHouse at ${host} refused the account. Check CAT033_CLICKHOUSE_USER and CAT033_CLICKHOUSE_PASSWORD.`;
    case 'ACCESS_DENIED':
    case 'READONLY':
    case 'SETTING_CONSTRAINT_VIOLATION':
      return `The account lacks a right that this needs on ${host}. Give it those in docs/clusters.md, or use another.`;
    case 'UNKNOWN_DATABASE':
      return `ClickHouse at ${host} has no database ${database}. Check the name, or make it with "cat033 publish".`;
    case 'UNKNOWN_SETTING':
      return tooOld(host);
    case 'TIMEOUT_EXCEEDED':
    case 'TOO_MANY_SIMULTANEOUS_QUERIES':
    case 'TOO_MANY_ROWS':
    case 'TOO_MANY_ROWS_OR_BYTES':
    case 'TOO_MANY_BYTES':
    case 'SET_SIZE_LIMIT_EXCEEDED':
    case 'QUOTA_EXCEEDED':
      return `ClickHouse at ${host} stopped the query at one of its own limits (${type}). Raise that, or narrow the query.`;
    default:
      return undefined;
  }
}

export function tooOld(host: string): string {
  return `ClickHouse at ${host} is too old. Upgrade it to ${OLDEST_SERVER.join('.')} or later.`;
}
