import { join } from 'node:path';
import { ADMIN, send, startCluster } from '../../test/cluster/startCluster.mjs';
import { loadCommand, runCommand } from '../engines/command.mjs';
import { startServer } from '../engines/startServer.mjs';
import { using } from '../engines/using.mjs';
import { medians } from '../median.mjs';
import { checkAgreement } from '../queries/checkAgreement.mjs';
import { DASHBOARDS } from '../queries/dashboards.mjs';
import { SCANS } from '../queries/scans.mjs';
import { queryContext, warmUp, WARM_UP_RUNS } from '../queries/timeQueries.mjs';
import { count, milliseconds, progress, rate, ratioAtMost, seconds, times, verdict } from '../report/format.mjs';
import { COLUMNS } from '../../dist/cat033/columns.js';

const PUBLISHED_NAMES = new Map(COLUMNS.map(({ header, column }) => [header, column]));

/** Two shards on loopback. The commands use the nodes' default account. */
export function cluster(bench) {
  return using(async (keep) => {
    const nodes = keep(
      await startCluster({ shards: [[0], [1]] }, { modules: join(import.meta.dirname, '../node_modules') }),
    );
    const published = await publishing(bench, nodes);
    const oneDay = await bench.datasets.get('2-million');
    const manyDays = await bench.datasets.days(1, 10 + bench.options.repeats);
    await publish(await bench.stores.get('cat033', oneDay), nodes.address('shards', 'cat033'));
    for (const node of nodes.nodes) await node.sql('SYSTEM STOP MERGES');
    return [
      published,
      await querying(bench, nodes, 'cat033', oneDay, [...SCANS, ...DASHBOARDS]),
      await querying(bench, nodes, 'cat033_days', manyDays, DASHBOARDS),
    ];
  });
}

const publish = (store, address) => runCommand(['publish', address, '--db', store]);

async function publishing({ datasets, stores, options }, { address }) {
  const days = [];
  for (let day = 11; day <= 10 + options.repeats; day++) days.push(await datasets.days(day, day));
  const addDay = async (store, database, day) => ({
    loading: (await loadCommand(store, day)).seconds,
    publishing: (await publish(store, address('shards', database))).seconds,
  });

  progress('publishing a day to an empty cluster');
  const toEmpty = [];
  for (const [index, day] of days.entries()) {
    const alone = await stores.scratch();
    await loadCommand(alone, day);
    // The first publication also makes the tables, which no later one does.
    await runCommand(['remove', '1', '--db', alone]);
    await publish(alone, address('shards', `cat033_empty${index}`));
    toEmpty.push(await addDay(alone, `cat033_empty${index}`, day));
  }

  progress('publishing a day to ten days or more');
  const store = await stores.scratch();
  await loadCommand(store, await datasets.days(1, 10));
  await publish(store, address('shards', 'cat033_days'));
  const toTen = [];
  for (const day of days) toTen.push(await addDay(store, 'cat033_days', day));

  const [{ rows }] = days;
  const row = (name, { loading, publishing }) => ({
    [`A day of ${count(rows)} rows`]: name,
    Loading: seconds(loading),
    Publishing: seconds(publishing),
    Rate: rate({ rows, seconds: publishing }),
    ...ratioAtMost('its load', publishing / loading, 1),
  });
  const [empty, ten] = [medians(toEmpty), medians(toTen)];
  return [
    row('To an empty cluster', empty),
    { ...row('To ten days or more', ten), ...ratioAtMost('the empty cluster', ten.publishing / empty.publishing, 1.3) },
  ];
}

function querying({ options }, { address, nodes }, database, dataset, queries) {
  return using(async (keep) => {
    const server = keep(await startServer(address('shards', database)));
    const context = await queryContext(server, dataset);
    await warmUp(server);

    const rows = [];
    for (const { name, make } of queries) {
      progress(`asking the cluster: ${name}`);
      const turns = [];
      for (let turn = 0; turn < WARM_UP_RUNS + options.runs; turn++)
        turns.push(await timeTurn(name, await make(turn, context), server, nodes, database));
      const { ours, sql, first, second, bytes } = medians(turns.slice(WARM_UP_RUNS));
      rows.push({
        [`${count(dataset.rows)} rows`]: name,
        cat033: milliseconds(ours),
        'Hand-written': milliseconds(sql),
        Ratio: times(ours / sql),
        'Rows read by each shard': `${count(first)} and ${count(second)}`,
        'Bytes between them': count(bytes),
        ...verdict(
          'at most 1.3 times hand-written SQL, plus 10 ms',
          ours <= 1.3 * sql + 10,
          `${milliseconds(ours)} against ${milliseconds(sql)}`,
        ),
      });
    }
    return rows;
  });
}

async function timeTurn(name, query, server, nodes, database) {
  const before = await Promise.all(nodes.map(readCounters));
  const { data, milliseconds: ours } = await server.query(query.graphql);
  const after = await Promise.all(nodes.map(readCounters));
  const grown = (node, event) => (after[node][event] ?? 0) - (before[node][event] ?? 0);
  // The node that is asked counts the other's rows too.
  const second = grown(1, 'SelectedRows');
  const first = grown(0, 'SelectedRows') - second;

  // The database holds no replaced reports, so the SQL needs no condition on batches.
  const sql = query
    .sql('ClickHouse')
    .replace(/'[^']*'|"[^"]+"|\w+/g, (word) => PUBLISHED_NAMES.get(word.replaceAll('"', '')) ?? word)
    .replace('FROM reports', `FROM ${database}.cat033_reports_on_shards`);
  const started = performance.now();
  const peerRows = await send(nodes[0].host, sql, ADMIN);
  const taken = performance.now() - started;
  checkAgreement(`${name}, cat033 and hand-written SQL`, data, peerRows, query);
  // The first node is the one that is asked, so the second's traffic is with it, but for these counters.
  return { ours, sql: taken, first, second, bytes: grown(1, 'NetworkSendBytes') + grown(1, 'NetworkReceiveBytes') };
}

async function readCounters(node) {
  const sql = "SELECT event, value FROM system.events WHERE event = 'SelectedRows' OR event LIKE 'Network%Bytes'";
  return Object.fromEntries(await node.sql(sql));
}
