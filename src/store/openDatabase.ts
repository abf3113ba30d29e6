import { statSync } from 'node:fs';
import { DuckDBInstance } from '@duckdb/node-api';
import { UserError } from '../common/UserError.js';
import { explainFailure } from './explainFailure.js';
import { StoreBusyError } from './StoreBusyError.js';

export interface DatabaseOptions {
  readonly readOnly: boolean;
  readonly spillDirectory: string;
  readonly memoryLimit?: string | undefined;
  readonly threads?: number | undefined;
}

export async function openDatabase(file: string, options: DatabaseOptions): Promise<DuckDBInstance> {
  const { readOnly, spillDirectory, memoryLimit, threads } = options;
  try {
    return await DuckDBInstance.create(file, {
      access_mode: readOnly ? 'READ_ONLY' : 'READ_WRITE',
      storage_compatibility_version: 'v1.5.0',
      // Row groups are then compressed in parallel. Nothing relies on the stored order: ids carry the file's.
      preserve_insertion_order: 'false',
      // A thread compresses each row group once it is full, and so holds only one.
      write_buffer_row_group_count: '1',
      // Splitting rows among a cluster's shards is quicker in small steps.
      partitioned_write_flush_threshold: '32768',
      // In DuckDB 1.5.6 it can pick the wrong first row of a partition whose sort key has nulls.
      disabled_optimizers: 'top_n_window_elimination',
      autoinstall_known_extensions: 'false',
      autoload_known_extensions: 'false',
      temp_directory: spillDirectory,
      // The log goes by the file's name, so after a crash a hard link would open without the loads that it holds.
      ...(hasHardLinks(file) ? { checkpoint_threshold: '0KB' } : {}),
      ...(memoryLimit === undefined ? {} : { memory_limit: memoryLimit }),
      ...(threads === undefined ? {} : { threads: String(threads) }),
    });
  } catch (failure) {
    const error = explainFailure(failure, file);
    if (error instanceof UserError) throw error;
    if (/Could not set lock|being used by another process|already open in/i.test(error.message)) {
      const holder = /\(PID \d+\)/.exec(error.message)?.[0] ?? '';
      throw new StoreBusyError(
        `${file} is in use by another process${holder && ` ${holder}`}. Wait for it, or stop it.`,
      );
    }
    throw new UserError(`Cannot open ${file}: ${error.message.split('\n')[0]}`, { cause: error });
  }
}

function hasHardLinks(file: string): boolean {
  return (statSync(file, { throwIfNoEntry: false })?.nlink ?? 1) > 1;
}

export function checkMemoryLimit(size: string | undefined): void {
  if (size !== undefined && !/^(?=[\d.]*[1-9])\d+(\.\d+)? ?[KMGT]i?B$/i.test(size)) {
    throw new UserError(`The memory limit "${size}" is not a size. Write it like 512MB or 4GB.`);
  }
}
