import { connect, createServer } from 'node:net';

/** The first bytes of packets in ClickHouse's native protocol. */
const QUERY = 1;
const TABLES_STATUS_REQUEST = 5;
const END_OF_STREAM = 5;

/** Unlike a server, clickhouse-local aborts when a peer resets a connection. So nodes meet through this, which ends each gently. */
export class Relay {
  /**
   * ClickHouse 26.7 now and then reuses a connection before the end of its last answer has arrived. While this is set,
   * each reused connection brings such an end.
   */
  leavesStrayEnds = false;

  constructor(nodePort) {
    this.server = createServer({ noDelay: true }, (peer) => this.#join(peer, nodePort)).listen(0, '127.0.0.1');
  }

  get port() {
    return this.server.address().port;
  }

  close() {
    this.server.close();
  }

  #join(peer, port) {
    const node = connect({ host: '127.0.0.1', port, noDelay: true });
    let hasAnswered = false;
    // The node's greeting comes first, and can end in any byte.
    node.once('data', () => node.on('data', (bytes) => (hasAnswered = bytes.at(-1) === END_OF_STREAM)));
    peer.on('data', ([packet]) => {
      const isReused = hasAnswered && [QUERY, TABLES_STATUS_REQUEST].includes(packet);
      if (isReused && this.leavesStrayEnds) peer.write(Buffer.of(END_OF_STREAM));
      if (isReused) hasAnswered = false;
    });
    peer.on('error', () => undefined).on('close', () => node.unpipe(peer).resume().end());
    node.on('error', () => peer.destroy());
    peer.pipe(node).pipe(peer);
  }
}
