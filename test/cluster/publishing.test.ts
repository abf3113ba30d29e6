import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { executeRequest } from '../../src/api/executeRequest.js';
import { openStore } from '../../src/index.js';
import { loadPaths } from '../../src/ingest/loadPaths.js';
import { ClickHouseEngine } from '../../src/query/clickhouse/ClickHouseEngine.js';
import { ClickHouseSession } from '../../src/query/clickhouse/ClickHouseSession.js';
import { ClusterReader } from '../../src/query/clickhouse/ClusterReader.js';
import { DuckDbEngine } from '../../src/query/duckdb/DuckDbEngine.js';
import { ONLY_READS, parseClusterAddress } from '../../src/store/cluster/ClusterAddress.js';
import { NEWEST_LASTS_MS } from '../../src/store/cluster/manifests.js';
import { publishToCluster } from '../../src/store/cluster/publishToCluster.js';
import { removeExports } from '../../src/store/removeExports.js';
import { Store } from '../../src/store/Store.js';
import { eventually, workspace } from '../support/commandLine.js';
import { exportCsv, timeOfDay } from '../support/exportFile.js';
import { ADMIN, BI, ODD, send, SERVER, startCluster } from './startCluster.mjs';

// Nodes of its own, as these tests kill them.
const cluster = await startCluster({ shards: [[0], [1]], replicas: [[0, 1]] }, { threads: 1 });
afterAll(() => cluster.close());
const [first, second] = cluster.nodes;

const COUNTS = `{
  fromSummaries: reports { totalCount } scanned: reportStats { key { address } nic { median } count }
  tracks { totalCount } exports { nodes { name } } }`;

const environment = ({ user, password }) => ({ CAT033_CLICKHOUSE_USER: user, CAT033_CLICKHOUSE_PASSWORD: password });
const addressOf = (text, account) => parseClusterAddress(text, environment(account));
const ask = async (engine, query = COUNTS) => JSON.parse(JSON.stringify(await executeRequest(engine, { query })));
const failureOf = async (engine, query = '{ reportStats { nic { median } } }') =>
  (await ask(engine, query)).errors?.[0].message;

/** 60 reports of three aircraft, on both shards. */
const dayCsv = (day: number) =>
  exportCsv(
    Array.from({ length: 60 }, (_, i) => ({
      Time: timeOfDay(3_600_000 + i * 1000),
      ModeSid: `A0000${1 + (i % 3)}`,
      NIC: i % 9,
      FlightId: `TST${day}`,
    })),
  );

let databaseCount = 0;

/** A new store with the given days of June, and a database that nothing was published to. */
async function setUp(days: number[], clusterName = 'shards') {
  const space = workspace();
  const file = join(space.folder, 'cat033.duckdb');
  const store = await Store.open(file, { mode: 'create' });
  const database = `cat033_${databaseCount++}`;
  const text = clusterName ? cluster.address(clusterName, database) : `clickhouse://${first.host}/${database}`;
  const reader = new ClusterReader(addressOf(text, SERVER), { surelyHeldMs: 0 });
  const engine = new ClickHouseEngine(new ClusterReader(addressOf(text, SERVER)));
  onTestFinished(async () => void (await Promise.all([store.close(), engine.close(), reader.close()])));
  const load = (day: number, csv = dayCsv(day)) => {
    const name = `2025-06-${String(day).padStart(2, '0')}.csv`;
    space.write(name, csv);
    return loadPaths(store, [join(space.folder, name)]);
  };
  for (const day of days) await load(day);
  const publish = (options = {}, to = text) => publishToCluster(store, addressOf(to, ADMIN), options);
  const expected = (query = COUNTS) => ask(new DuckDbEngine(store), query);
  return { space, store, database, text, engine, reader, load, publish, expected };
}

describe('publishing', () => {
  it('ships only the days that changed, and drops old batches after their grace', async () => {
    const { store, database, engine, reader, load, publish, expected } = await setUp([1, 2]);
    const progress = [];
    const firstTime = await publish({ rowsPerFile: 20, onProgress: (step) => progress.push(step) });
    expect(firstTime).toEqual({ daysWritten: ['2025-06-01', '2025-06-02'], daysUnchanged: [], daysRemoved: [] });
    expect(progress.at(-1).rowsDone).toBe(progress.at(-1).rowsTotal);
    const held = () =>
      Promise.all(cluster.nodes.map((node) => node.sql(`SELECT count() FROM ${database}.cat033_reports`)));
    expect((await held()).flat(2)).toEqual([40, 80]);
    expect(await ask(engine)).toEqual(await expected());

    const early = new ClickHouseSession(reader);
    await early.manifest();
    await load(3);
    await removeExports(store, ['1']);
    expect(await publish()).toEqual({
      daysWritten: ['2025-06-03'],
      daysUnchanged: ['2025-06-02'],
      daysRemoved: ['2025-06-01'],
    });
    expect(await ask(engine)).toEqual(await expected());
    expect((await held()).flat(2)).toEqual([60, 120]);
    expect(await early.rows('SELECT 1 AS one')).toEqual([{ one: 1 }]);

    expect((await publish({ graceMs: 0 })).daysWritten).toEqual([]);
    expect((await held()).flat(2)).toEqual([40, 80]);
    expect(await ask(engine)).toEqual(await expected());
    await expect(early.rows('SELECT 1')).rejects.toThrow('the state it was reading has been dropped');
  });

  it('shows only whole states during 20 publications, some of them killed', { timeout: 300_000 }, async () => {
    const { space, store, database, text, engine, publish, expected } = await setUp([1]);
    await publish();
    const states = [await expected()];
    await store.close();
    const server = await space.serve();
    const answers = [];
    const viewCounts = new Set();
    let isDone = false;
    const reading = (async () => {
      while (!isDone) {
        answers.push(await ask(engine));
        for (const { host } of cluster.nodes)
          viewCounts.add((await send(host, `SELECT count() FROM ${database}.reports`, BI))[0][0]);
      }
    })();
    onTestFinished(() => void (isDone = true));

    const options = { env: environment(ADMIN) };
    let kills = 0;
    let lastMs = 0;
    for (let day = 2; day <= 21; day++) {
      await fetch(`${server.url}/exports?name=2025-06-${String(day).padStart(2, '0')}.csv`, {
        method: 'POST',
        body: dayCsv(day),
      });
      states.push({ data: await server.query(COUNTS) });
      const started = performance.now();
      const { child, ended } = space.start(['publish', text], options);
      // Every other one dies, each at a later point of its work.
      if (day % 2 === 1 && day < 21) await sleep(lastMs * (0.3 + day / 30)).then(() => child.kill('SIGKILL'));
      const { status, stderr } = await ended;
      if (status === null) kills++;
      else expect([status, stderr]).toEqual([0, '']);
      if (day % 2 === 0) lastMs = performance.now() - started;
    }
    isDone = true;
    await reading;

    expect(kills).toBeGreaterThan(2);
    const seen = answers.map((answer) => states.findIndex((state) => JSON.stringify(state) === JSON.stringify(answer)));
    expect(answers.filter((_, index) => seen[index] < 0)).toEqual([]);
    expect(seen).toEqual(seen.toSorted((a, b) => a - b));
    expect(new Set(seen).size).toBeGreaterThan(5);
    expect([...viewCounts].filter((count) => count % 60 !== 0 || count === 0)).toEqual([]);
    expect(await ask(engine)).toEqual(states.at(-1));
  });

  it('ends only when a busy server answers from the new state', async () => {
    const { engine, load, publish } = await setUp([1]);
    await publish();
    const total = async () => (await ask(engine, '{ reports { totalCount } }')).data.reports.totalCount;
    for (const day of [2, 3, 4]) {
      await load(day);
      let isPublished = false;
      const publishing = publish().finally(() => (isPublished = true));
      while (!isPublished) await total();
      await publishing;
      expect(await total()).toBe(60 * day);
    }
  });

  it('refuses a second publication while one is under way', async () => {
    const { store, engine, database, publish, expected } = await setUp([1]);
    const scratchPath = store.scratchPath.bind(store);
    let refusal;
    store.scratchPath = async (suffix) => {
      refusal ??= await publish().catch((error) => error.message);
      return scratchPath(suffix);
    };
    await publish();
    expect(refusal).toBe(`Another publication to ${database} is under way. Wait for it to end, or stop it.`);
    expect(await ask(engine)).toEqual(await expected());
  });

  it("guards another store's database, a newer layout and others' tables, on one node too", async () => {
    const [one, other] = [await setUp([1], ''), await setUp([2, 3], '')];
    await one.publish();
    await expect(other.publish({}, one.text)).rejects.toThrow(/holds the data of another store.*--replace/);
    expect(await ask(one.engine)).toEqual(await one.expected());
    await other.publish({ replace: true }, one.text);
    expect(await ask(one.engine)).toEqual(await other.expected());

    await first.sql(`INSERT INTO ${one.database}.cat033_manifests (version, layout) VALUES (${2 ** 50}, 99)`);
    const newer = `A newer release of cat033 has published to ${one.database}. Upgrade this one.`;
    await expect(one.publish({ replace: true })).rejects.toThrow(newer);
    // As a publication does after it commits.
    await sleep(NEWEST_LASTS_MS);
    expect(await failureOf(one.engine)).toBe(newer);

    expect(await failureOf(other.engine)).toContain(`has no database ${other.database}.`);
    await first.sql(`CREATE DATABASE ${other.database}`);
    await first.sql(`CREATE TABLE ${other.database}.tracks ENGINE = Log AS SELECT 7 AS theirs`);
    expect(await failureOf(other.engine)).toContain(`Nothing has been published to ${other.database}.`);
    await expect(other.publish({ replace: true })).rejects.toThrow('was not written by "cat033 publish"');
    expect(await first.sql(`SHOW TABLES FROM ${other.database}`)).toEqual([['tracks']]);

    await expect(one.publish({}, `clickhouse://${first.host}/cat033_x?cluster=shards`)).rejects.toThrow('has 2 nodes');
    await expect(one.publish({}, `clickhouse://${first.host}/cat033_x?cluster=none`)).rejects.toThrow(
      'not one node of a cluster none',
    );
  });
});

describe('reading', () => {
  it('serves, queries and lists, and refuses to write', async () => {
    const { space, text, publish, expected } = await setUp([1]);
    await publish();
    const options = { env: environment(SERVER) };
    const server = await space.serve(['--db', text], options);
    expect({ data: await server.query(COUNTS) }).toEqual(await expected());
    expect(await space.json(['query', COUNTS, '--db', text], options)).toEqual(await expected());
    expect(await space.json(['exports', '--json', '--db', text], options)).toMatchObject([{ reportCount: 60 }]);
    const table = await fetch(`${server.url}/table.parquet?query={reports{nodes{id}}}`);
    expect((await table.text()).slice(-4)).toBe('PAR1');

    await expect(server.query('mutation { removeExport(id: "1") }')).rejects.toThrow('A cluster is only read.');
    expect((await fetch(`${server.url}/exports`, { method: 'POST', body: dayCsv(2) })).status).toBe(403);
    for (const command of [
      ['load', '2025-06-01.csv'],
      ['remove', '1'],
    ]) {
      const { status, stderr } = await space.run([...command, '--db', text], options);
      expect([status, stderr]).toEqual([1, expect.stringContaining(ONLY_READS)]);
    }
    const wrong = await space.run(['exports', '--db', text], { env: environment({ ...SERVER, password: 'hunter2' }) });
    expect(wrong.stderr).toMatch(
      /^[^\n]*refused the account\. Check CAT033_CLICKHOUSE_USER and CAT033_CLICKHOUSE_PASSWORD\.\n$/,
    );
    expect(wrong.stderr).not.toContain('hunter2');

    // The nodes' default account has no password.
    const library = await openStore(text);
    expect(await library.query(COUNTS).finally(() => library.close())).toEqual(await expected());
  });

  it("keeps users' text as text", async () => {
    const { engine, load, publish } = await setUp([]);
    const texts = ['a\\', "a\\' OR 1 --", "a''b", '\\x41', 'A', '$1', '{x:String}', 'İΣ', '%_'];
    await load(1, exportCsv(texts.map((DSName, i) => ({ Time: timeOfDay(i * 1000), DSName }))));
    await publish();
    for (const text of texts) {
      const { data } = await ask(
        engine,
        `{ reports(where: { dataSourceName: { eq: ${JSON.stringify(text)} } }) { nodes { dataSourceName } } }`,
      );
      expect(data.reports.nodes).toEqual([{ dataSourceName: text }]);
    }
    const lower = await ask(engine, '{ reports(where: { dataSourceName: { in: ["iσ", "\\u0000"] } }) { totalCount } }');
    expect(lower.data.reports.totalCount).toBe(1);
  });

  it('cancels a query on every shard when its request ends', async () => {
    const { database, reader, publish } = await setUp([1]);
    await publish();
    const running = async () => {
      const sql = "SELECT count() FROM system.processes WHERE query NOT LIKE '%processes%' AND query LIKE '%424242%'";
      return (await Promise.all(cluster.nodes.map((node) => node.sql(sql)))).flat(2);
    };
    const request = new AbortController();
    const endless = new ClickHouseSession(reader, request.signal).rows(
      `SELECT sum(slow) FROM ${database}.cat033_batches_on_shards AS shard
       CROSS JOIN (SELECT sleep(0.1) + 424242 AS slow FROM numbers(1000000) SETTINGS max_block_size = 1) AS endless`,
    );
    endless.catch(() => undefined);
    await eventually(async () => expect(await running()).toEqual([1, 1]));
    request.abort(new Error('The client left.'));
    await expect(endless).rejects.toThrow('The client left.');
    await eventually(async () => expect(await running()).toEqual([0, 0]));
  });

  it("never takes the end of an earlier answer for a shard's own", async () => {
    const { database, engine, publish, expected } = await setUp([1]);
    await publish();
    second.relay.leavesStrayEnds = true;
    onTestFinished(() => void (second.relay.leavesStrayEnds = false));
    const twice = async (rows) => {
      const count = async () => (await first.sql(`SELECT count() FROM ${rows}`))[0][0];
      return [await count(), await count()];
    };
    // The fault itself: only the first shard's 20 reports are counted.
    expect(await twice(`cluster(shards, view(SELECT * FROM ${database}.cat033_reports))`)).toContain(20);
    expect(await twice(`${database}.reports`)).toEqual([60, 60]);
    expect(await ask(engine)).toEqual(await expected());
  });

  it("lets no setting of the account's profile change an answer", async () => {
    const { text, load, publish, expected } = await setUp([1]);
    await publish();
    const engine = new ClickHouseEngine(new ClusterReader(addressOf(text, ODD)));
    onTestFinished(() => engine.close());
    const query = `{ all: reportStats { key { link } count } none: reportStats(where: { nic: { gt: 10 } }) { count nic { median } }
      tracks { nodes { address reportStats { count } } } }`;
    expect(await ask(engine, query)).toEqual({ data: (await expected(query)).data });
    await load(2);
    await publish();
    expect(await ask(engine, query)).toEqual({ data: (await expected(query)).data });
    expect(await failureOf(engine, '{ reports(first: 100, orderBy: [{ by: nic }]) { nodes { id } } }')).toMatch(
      /stopped the query at one of its own limits/,
    );
  });

  it("gives a second client the API's counts from the views, and lets it write nothing", async () => {
    const { store, database, load, publish, expected } = await setUp([1, 2]);
    await publish();
    await removeExports(store, ['1']);
    await load(3);
    await publish();
    const views = {
      reports: 'reports',
      tracks: 'tracks',
      tcas_advisories: 'tcasAdvisories',
      data_sources: 'dataSources',
      exports: 'exports',
    };
    const { data } = await expected(
      `{ ${Object.entries(views).map(([view, field]) => `${view}: ${field} { totalCount }`)} }`,
    );
    const script = join(import.meta.dirname, 'readViews.py');
    // Debian installs the driver for its own Python.
    const { stdout } = await promisify(execFile)('/usr/bin/python3', [
      script,
      second.tcpPort,
      BI.user,
      BI.password,
      database,
      ...Object.keys(views),
    ]);
    const session = store.openSession();
    for (const view of Object.keys(views)) {
      const columns = (await session.rows(`DESCRIBE ${view}`)).map(({ column_name }) => column_name);
      expect(JSON.parse(stdout)[view]).toEqual({ columns, rows: data[view].totalCount });
    }
    await expect(send(first.host, `TRUNCATE ${database}.cat033_reports`, BI)).rejects.toThrow(/ACCESS_DENIED|READONLY/);
    await expect(send(first.host, `TRUNCATE ${database}.cat033_reports`, SERVER)).rejects.toThrow(
      /ACCESS_DENIED|READONLY/,
    );
  });

  it('names a port that has no TLS', async () => {
    await expect(openStore(`clickhouses://${first.host}/cat033`)).rejects.toThrow('That port does not speak TLS.');
  });

  it.each([
    [200, '{"meta":[{"name":"version","type":"String"}],"data":[["23.8.1.1"]]}'],
    // As 18.16 answers.
    [
      404,
      'Code: 115, e.displayText() = DB::Exception: Unknown setting http_wait_end_of_query, e.what() = DB::Exception\n',
    ],
  ])('names a server that is too old, and answers with %i', async (status, body) => {
    const old = createServer((_, response) => response.writeHead(status).end(body));
    await once(old.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void old.close());
    const host = `127.0.0.1:${old.address().port}`;
    const message = `ClickHouse at ${host} is too old. Upgrade it to 26.7 or later.`;
    await expect(openStore(`clickhouse://${host}/cat033`)).rejects.toThrow(message);
    await expect((await setUp([])).publish({}, `clickhouse://${host}/cat033`)).rejects.toThrow(message);
  });

  it('answers from a replica, but never from part of the shards', async () => {
    const [sharded, copied] = [await setUp([1]), await setUp([1], 'replicas')];
    for (const { publish, engine } of [sharded, copied]) await publish().then(() => ask(engine));
    await first.kill();
    const dead =
      /^ClickHouse at \S+ cannot reach one of the shards, and no answer is given from the others\. Start that shard's node\.$/;
    expect(await failureOf(sharded.engine)).toMatch(dead);
    expect(await ask(copied.engine)).toEqual(await copied.expected());
    await expect(sharded.publish()).rejects.toThrow(`ClickHouse at ${first.host} cannot be reached`);

    await first.start();
    await eventually(async () => expect(await ask(sharded.engine)).toEqual(await sharded.expected()));

    // As after a lost disk.
    await first.sql(`DROP DATABASE ${copied.database} SYNC`);
    await eventually(async () => expect(await ask(copied.engine)).toEqual(await copied.expected()));
    await second.sql(`DROP DATABASE ${sharded.database} SYNC`);
    expect(await failureOf(sharded.engine)).toBeDefined();
    await eventually(async () => expect(await failureOf(sharded.engine)).toContain('Publish again'));
    await sharded.publish();
    await eventually(async () => expect(await ask(sharded.engine)).toEqual(await sharded.expected()));
  });

  it('lets no view answer while a shard is being filled again', async () => {
    const { database, publish } = await setUp([1, 2]);
    await publish();
    const count = (where = 'true') => send(first.host, `SELECT count() FROM ${database}.reports WHERE ${where}`, BI);
    await second.sql(`DROP DATABASE ${database} SYNC`);
    const stop = new AbortController();
    const onProgress = ({ rowsDone }) => rowsDone > 0 && stop.abort(new Error('Stopped.'));
    await expect(publish({ rowsPerFile: 20, signal: stop.signal, onProgress })).rejects.toThrow('Stopped.');

    for (const where of ['true', "address = 'A00001'", "time >= '2025-06-02'"])
      await expect(count(where)).rejects.toThrow('A shard lacks part of the published reports.');
    await publish();
    expect(await count()).toEqual([[120]]);
  });
});
