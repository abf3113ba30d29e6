import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

// Vite would pick graphql's ES build while Node gives its dependants the CommonJS one: two copies of every class.
const resolve = { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] };

const shared = {
  testTimeout: 120_000,
  hookTimeout: 120_000,
  // DuckDB statements run on libuv's pool; the command sets the same size.
  env: { UV_THREADPOOL_SIZE: '24' },
};

/** The tests of commands are short to read and long to run. Started last, one would run on alone. */
class CommandsFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isCommand = (file: TestSpecification): number => Number(file.moduleId.includes('/test/cli/'));
    return (await super.sort(files)).toSorted((a, b) => isCommand(b) - isCommand(a));
  }
}

export default defineConfig({
  test: {
    // One more than the cores, since some tests wait for a disk or a timer.
    maxWorkers: Math.min(availableParallelism() + 1, 8),
    sequence: { sequencer: CommandsFirst },
    projects: [
      {
        resolve,
        test: {
          ...shared,
          name: 'node',
          include: ['test/**/*.test.ts'],
          exclude: ['test/browser/**', 'test/cluster/**'],
          // Files share a process: loading DuckDB and building the schema costs more than most files' tests.
          isolate: false,
          setupFiles: ['test/support/restoreGlobals.ts'],
        },
      },
      {
        resolve,
        test: { ...shared, name: 'browser', include: ['test/browser/**/*.test.ts'], fileParallelism: false },
      },
      {
        resolve,
        test: {
          ...shared,
          name: 'cluster',
          testTimeout: 300_000,
          include: [
            'test/{cluster,query,resolvers,table,encounters}/**/*.test.ts',
            'test/{cookbook,realTraffic}.test.ts',
            'test/schema/dateTimeScalar.test.ts',
          ],
          // These test DuckDB's own writing of files.
          exclude: ['**/node_modules/**', 'test/table/{writeWhole,writers}.test.ts'],
          isolate: false,
          globalSetup: ['test/cluster/globalSetup.ts'],
          setupFiles: ['test/support/restoreGlobals.ts', 'test/cluster/useCluster.ts'],
        },
      },
    ],
  },
});
