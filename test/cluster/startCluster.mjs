import { spawn } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Relay } from './Relay.mjs';

export const ADMIN = { user: 'publisher', password: 'publisher-secret' };

/** The accounts of docs/clusters.md. */
export const SERVER = { user: 'cat033_server', password: 'server-secret' };
export const BI = { user: 'cat033_bi', password: 'bi-secret' };
/** As SERVER, with a profile whose every setting would change answers. */
export const ODD = { user: 'cat033_odd', password: 'odd-secret' };

const ODD_PROFILE = {
  limit: 1,
  offset: 1,
  use_query_cache: 1,
  prefer_global_in_and_join: 1,
  distributed_group_by_no_merge: 1,
  join_default_strictness: 'ANY',
  enable_positional_arguments: 0,
  empty_result_for_aggregation_by_empty_set: 1,
  max_rows_in_join: 50,
  join_overflow_mode: 'break',
  max_rows_to_sort: 50,
  sort_overflow_mode: 'break',
};

const DOCS = await readFile(join(import.meta.dirname, '../../docs/clusters.md'), 'utf8');

const LISTEN = `SYSTEM START LISTEN TCP; SYSTEM START LISTEN HTTP;
  SELECT sleep(1) FROM system.numbers SETTINGS max_block_size = 1 FORMAT Null`;

/**
 * Real ClickHouse nodes on loopback, which end with this process. `clusters` gives each cluster's shards, each as the
 * indexes of its replicas. `modules` is the node_modules folder that holds chdb.
 */
export async function startCluster(
  clusters,
  { modules = join(import.meta.dirname, 'node_modules'), threads = 2 } = {},
) {
  const library = await findLibrary(modules);
  const folder = await mkdtemp(join(tmpdir(), 'cat033-cluster-'));
  const count = Math.max(...Object.values(clusters).flat(2)) + 1;
  const ports = await freePorts(2 * count);
  const nodes = Array.from({ length: count }, (_, index) => {
    const [httpPort, tcpPort] = ports.slice(2 * index);
    const home = join(folder, String(index));
    let child;
    const node = {
      host: `127.0.0.1:${httpPort}`,
      tcpPort,
      relay: new Relay(tcpPort),
      sql: (sql) => send(node.host, sql),
      async start() {
        await mkdir(home, { recursive: true });
        await writeFile(join(home, 'users.xml'), usersXml(threads));
        await writeFile(join(home, 'config.xml'), configXml(home, tcpPort, clusters, nodes));
        const flags = { path: join(home, 'data'), 'config-file': join(home, 'config.xml'), listen_host: '127.0.0.1' };
        const args = Object.entries({ ...flags, http_port: httpPort, tcp_port: tcpPort, query: LISTEN });
        child = spawn(
          'python3',
          [
            join(import.meta.dirname, 'node.py'),
            library,
            ...args.flatMap(([name, value]) => [`--${name}`, `${value}`]),
          ],
          { stdio: ['pipe', 'ignore', 'pipe'] },
        );
        let lastWords = '';
        child.stderr.on('data', (chunk) => (lastWords = (lastWords + chunk).slice(-2000)));
        child.on(
          'exit',
          (status, signal) => child.killed || console.error(`ClickHouse ended with ${signal ?? status}: ${lastWords}`),
        );
        for (let tries = 0; !(await node.sql('SELECT 1').catch(() => false)); tries++) {
          if (child.exitCode !== null || tries > 600) throw new Error(`ClickHouse did not start: ${lastWords}`);
          await sleep(100);
        }
      },
      async kill() {
        if (child?.kill('SIGKILL')) await once(child, 'exit');
      },
    };
    return node;
  });
  const close = async () => {
    await Promise.all(nodes.map((node) => node.kill()));
    for (const { relay } of nodes) relay.close();
    await rm(folder, { recursive: true, force: true });
  };
  await Promise.all(nodes.map((node) => node.start())).catch(async (error) => {
    await close();
    throw error;
  });
  const address = (cluster, database) =>
    `clickhouse://${clusters[cluster].flat().map((index) => nodes[index].host)}/${database}?cluster=${cluster}`;
  return { nodes, address, close };
}

/** The rows of a statement, each as an array. */
export async function send(host, sql, { user, password } = ADMIN) {
  const response = await fetch(`http://${host}/?default_format=JSONCompact&output_format_json_quote_64bit_integers=0`, {
    method: 'POST',
    headers: { 'x-clickhouse-user': user, 'x-clickhouse-key': password },
    body: sql,
  });
  const text = await response.text();
  if (!response.ok) throw new Error(text);
  return text ? JSON.parse(text).data : [];
}

async function findLibrary(modules) {
  const [build] = await readdir(join(modules, '@chdb')).catch(() => []);
  if (!build) throw new Error(`chdb is not installed in ${modules}.`);
  return join(modules, '@chdb', build, 'libchdb.so');
}

/** From below the ports that the system hands out, so that no relay or client takes one while its node is down. */
async function freePorts(count) {
  const ports = new Set();
  while (ports.size < count) {
    const port = randomInt(10_000, 32_768);
    const server = createServer().listen(port, '127.0.0.1');
    if (await once(server, 'listening').catch(() => false)) ports.add(port);
    await new Promise((resolve) => server.close(resolve));
  }
  return [...ports];
}

function configXml(home, tcpPort, clusters, nodes) {
  // A node knows itself by its own port.
  const portOf = (node) => (node.tcpPort === tcpPort ? tcpPort : node.relay.port);
  const replica = (index) => `<replica><host>127.0.0.1</host><port>${portOf(nodes[index])}</port>
    <user>${ADMIN.user}</user><password>${ADMIN.password}</password></replica>`;
  const servers = Object.entries(clusters).map(
    ([name, shards]) =>
      `<${name}>${shards.map((shard) => `<shard>${shard.map(replica).join('')}</shard>`).join('')}</${name}>`,
  );
  return `<clickhouse>
    <tcp_port>${tcpPort}</tcp_port>
    <remote_servers>${servers.join('')}</remote_servers>
    <users_config>${join(home, 'users.xml')}</users_config>
    <background_pool_size>2</background_pool_size>
    <background_merges_mutations_concurrency_ratio>16</background_merges_mutations_concurrency_ratio>
    <background_schedule_pool_size>4</background_schedule_pool_size>
  </clickhouse>`;
}

/** These nodes cannot store an account made in SQL, so the docs' GRANTs go into this file, for all databases named cat033…. */
function usersXml(threads) {
  const account = ({ user, password }, profile, rights) => `<${user}><password>${password}</password>
    <networks><ip>127.0.0.1</ip></networks><profile>${profile}</profile>${rights}</${user}>`;
  const reader = (own, profile = 'reader', { user } = own) => {
    const grants = [...DOCS.matchAll(/^(GRANT .*) TO (.*);$/gm)].filter(([, , users]) => users.includes(user));
    const queries = grants.map(([, grant]) => `<query>${grant.replace('cat033.*', 'cat033*.*')}</query>`);
    return account(own, profile, `<grants>${queries.join('')}</grants>`);
  };
  const limit = `<max_threads>${threads}</max_threads>`;
  const odd = Object.entries(ODD_PROFILE).map(([name, value]) => `<${name}>${value}</${name}>`);
  const writers = [{ user: 'default', password: '' }, ADMIN].map((own) => account(own, 'default', ''));
  return `<clickhouse>
    <profiles>
      <default>${limit}</default>
      <reader>${limit}<readonly>2</readonly></reader>
      <odd><profile>reader</profile>${odd.join('')}</odd>
    </profiles>
    <users>${[...writers, reader(SERVER), reader(BI), reader(ODD, 'odd', SERVER)].join('')}</users>
  </clickhouse>`;
}
