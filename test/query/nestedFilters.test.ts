import { expect, test } from 'vitest';
import { flight, scene } from '../store/derive/scene.js';

// On a cluster, each shard works through its own tracks here, by a filter that reads the reports of all shards.

/** Twelve aircraft fly in pairs. Each reports three times, `number` seconds apart, and the first eight with a NIC of 8. */
const { query } = scene(
  Array.from({ length: 12 }, (_, index) => index + 1).flatMap((number) => {
    const cells = { LatDeg: Math.ceil(number / 2), LonDeg: 10, PressAlt: 5000, NIC: number <= 8 ? 8 : 5 };
    return flight(`A000${String(number).padStart(2, '0')}`, [0, cells], [number, cells], [2 * number, cells]);
  }),
);

test.each(['anyReport', 'firstReport', 'lastReport'])('%s picks the tracks of an analysis', async (relation) => {
  const track = `{ ${relation}: { nic: { eq: 8 } } }`;
  const intervals = 'updateIntervals { count sum }';
  expect(
    await query(`{
      all: reportStats(where: { track: ${track} }) { ${intervals} }
      rest: reportStats(where: { track: { not: ${track} } }) { ${intervals} }
      first: reportStats(where: { track: ${track} }, first: 1, other: true) { key { address } ${intervals} }
      either: encounters(where: { either: ${track} }) { totalCount }
      both: encounters(where: { both: ${track} }) { totalCount }
      among: encounters(search: { among: { track: { not: ${track} } } }) { totalCount } }`),
  ).toEqual({
    all: [{ updateIntervals: { count: 16, sum: 72 } }],
    rest: [{ updateIntervals: { count: 8, sum: 84 } }],
    first: [
      { key: { address: 'A00001' }, updateIntervals: { count: 2, sum: 2 } },
      { key: { address: null }, updateIntervals: { count: 14, sum: 70 } },
    ],
    either: { totalCount: 4 },
    both: { totalCount: 4 },
    among: { totalCount: 2 },
  });
});
