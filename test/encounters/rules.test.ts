import { describe, expect, it } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/resolvers/Limits.js';
import { recordStatements } from '../query/recordStatements.js';
import { storeForTest } from '../store/derive/reportFiles.js';
import { at, flight, scene } from '../store/derive/scene.js';
import type { ExportRow } from '../support/exportFile.js';
import { readJson } from '../table/readTable.js';
import { ON_CLUSTER } from '../support/testStore.js';

/** Degrees of the equator or of a meridian. */
const miles = (count: number) => +((count / 3440.065) * (180 / Math.PI)).toFixed(8);
const steps = (from: number, to: number, step = 10) =>
  Array.from({ length: (to - from) / step + 1 }, (_, index) => from + index * step);

/** Each case lies on the equator at a longitude of its own. `place` gives miles east and north of that, and more cells. */
const fly = (
  address: string,
  longitude: number,
  seconds: number[],
  place: (second: number) => (number | ExportRow)[] = () => [],
) =>
  flight(
    address,
    ...seconds.map((second): [number, ExportRow] => {
      const [east = 0, north = 0, cells] = place(second);
      return [second, { LatDeg: miles(north), LonDeg: longitude + miles(east), PressAlt: 5000, ...cells }];
    }),
  );
const HOURS = 3 * 3600;
const always = (cells: ExportRow) => () => [0, 0.1, cells];

const { query, refusal, store } = scene([
  // Head on at 360 kt each, 0.3 NM to the side, wholly between reports.
  ...fly('A00001', 10, [0, 20], (second) => [(second - 10) / 10]),
  ...fly('A00002', 10, [0, 20], (second) => [(10 - second) / 10, 0.3, { PressAlt: 5200 }]),
  // Just at the vertical limit, and just past it.
  ...fly('B00001', 20, steps(0, 120), (second) => [second / 30, 0, { PressAlt: 5000 + second * 7 }]),
  ...fly('B00002', 20, steps(5, 125), (second) => [second / 30, 0.2, { PressAlt: 5500 + second * 7 }]),
  ...fly('B00003', 20, steps(5, 125), (second) => [second / 30, 0.2, { PressAlt: 4499 + second * 7 }]),
  // Breaks of 60 s and of 61 s.
  ...fly('C00001', 30, steps(0, 200)),
  ...fly('C00002', 30, [0, 10, 70, 80, 141, 151], () => [0, 0.1]),
  // One's last instant is the other's first.
  ...fly('D00001', 40, [0, 10]),
  ...fly('D00002', 40, [10, 20]),
  // One aircraft on two links, and two aircraft with one address.
  ...fly('E00001', 50, [0, 10]),
  ...fly('E00001', 50, [0, 10], always({ Qual: 2 })),
  ...fly('E00002', 51, [0, 10], () => [0, 0, { Dupl: 1, TrackNum: 1 }]),
  ...fly('E00002', 51, [0, 10], always({ Dupl: 1, TrackNum: 2 })),
  // None of these gives a fix near F00001.
  ...fly('F00001', 60, steps(0, 100)),
  ...fly('F00002', 60, steps(0, 100), always({ AirOnGnd: 1 })),
  ...fly('F00003', 60, steps(0, 100), always({ PressAlt: null })),
  ...fly('F00004', 60, steps(0, 100), always({ DupMsg: 1 })),
  ...fly('F00005', 60, steps(0, 100), (second) => [second === 70 ? 0 : 50]),
  ...fly('F00006', 60, steps(0, 100, 5), (second) => [0, 0.2, { PressAlt: second === 70 ? 5000 : 30_000 }]),
  ...fly('F00007', 60, steps(0, 130), (second) => [0, second < 65 ? -40 : 40]),
  // A jump within a tick does not hide what follows it.
  ...fly('AA0001', 65, steps(0, 130), (second) => [0, second < 75 ? 900 : 0]),
  ...fly('AA0002', 65, [80, 85], () => [0.1]),
  // Together for six hours, and nearest at noon.
  ...fly('AB0001', 70, steps(-HOURS, HOURS, 30)),
  ...fly('AB0002', 70, steps(-HOURS, HOURS, 30), (second) => [0, second === 0 ? 0.1 : 0.3]),
  // In a gap at 50 s.
  ...fly('AC0001', 179.99, [0, 100], (second) => [second / 200]),
]);

const list = async (addresses: string, selection: string, more = '') =>
  (
    await query(
      `{ encounters(where: { either: { address: { startsWith: "${addresses}" } } } ${more}) { nodes { ${selection} } } }`,
    )
  ).encounters.nodes;
const warningsOf = async (text: string) =>
  ((await store().execute(text)).extensions?.warnings ?? []).map(({ message }) => message);

describe('an encounter', () => {
  it('may lie wholly between reports', async () => {
    const selection = `a { address } b { address } start time end durationSeconds horizontalNm verticalFt relativeSpeedKt
      latitude longitude pressureAltitudeFt gapSeconds approachSeen tcasAdvisoryCount
      separation(every: "2s", margin: "0s") { time horizontalNm verticalFt } wider: separation { time }`;
    const [{ wider, ...encounter }] = await list('A0', selection);
    expect(encounter).toEqual({
      a: { address: 'A00001' },
      b: { address: 'A00002' },
      start: at(8),
      time: at(10),
      end: at(12),
      durationSeconds: 4,
      horizontalNm: expect.closeTo(0.3, 4),
      verticalFt: 200,
      relativeSpeedKt: expect.closeTo(720, 1),
      latitude: expect.closeTo(0, 6),
      longitude: expect.closeTo(10, 6),
      pressureAltitudeFt: 5000,
      gapSeconds: 20,
      approachSeen: true,
      tcasAdvisoryCount: 0,
      separation: [0.5, 0.3, 0.5].map((nm, index) => ({
        time: at(8 + 2 * index),
        horizontalNm: expect.closeTo(nm, 4),
        verticalFt: 200,
      })),
    });
    expect([wider[0].time, wider.at(-1).time, wider.length]).toEqual([at(-52), at(72), 125]);
  });

  it('is found between the first and the last date, whose margins lie outside the calendar', async () => {
    for (const time of ['{ gte: "0001-01-01" }', '{ lte: "9999-12-31T23:59:59.999Z" }']) {
      const where = `{ either: { address: { startsWith: "A0" } }, time: ${time} }`;
      expect((await query(`{ encounters(where: ${where}) { totalCount } }`)).encounters.totalCount).toBe(1);
    }
  });

  it('includes the limit, and of equally near moments takes the earliest', async () => {
    expect(await list('B0', 'b { address } start time end verticalFt approachSeen')).toEqual([
      { b: { address: 'B00002' }, start: at(5), time: at(5), end: at(120), verticalFt: 500, approachSeen: false },
    ]);
  });

  it('lasts through a break of 60 s, and no longer one', async () => {
    expect(await list('C0', 'start end')).toEqual([
      { start: at(0), end: at(80) },
      { start: at(141), end: at(151) },
    ]);
  });

  it('needs more than one shared instant', async () => {
    expect(await list('D0', 'time')).toEqual([]);
  });

  it('is between tracks of one address only where TrackNum tells them apart', async () => {
    expect(await list('E0', 'a { address } b { address }')).toEqual([
      { a: { address: 'E00002' }, b: { address: 'E00002' } },
    ]);
  });

  it('never comes from the ground, a blank altitude, a duplicate, a wild value or a jump', async () => {
    expect(await list('F0', 'time')).toEqual([]);
    expect(await list('AA', 'start end')).toEqual([{ start: at(80), end: at(85) }]);
  });

  it('stays whole under where, and is cut by among', async () => {
    const minute = `{ gte: "${at(0)}", lte: "${at(60)}" }`;
    const nodes = 'nodes { start time end }';
    const place = 'near: { latitude: 0, longitude: 70, radiusNm: 5 }';
    expect(
      await query(`{
        whole: encounters(where: { time: ${minute}, ${place} }) { ${nodes} }
        notNearest: encounters(where: { time: { gte: "${at(7200)}" } }) { ${nodes} }
        notBegun: encounters(where: { start: { gte: "${at(7200)}" } }) { ${nodes} }
        throughout: encounters(where: { start: { lt: "${at(-7200)}" }, end: { gt: "${at(7200)}" } }) { ${nodes} }
        cut: encounters(search: { among: { time: ${minute}, ${place} } }) { ${nodes} } }`),
    ).toEqual({
      whole: { nodes: [{ start: at(-HOURS), time: at(0), end: at(HOURS) }] },
      notNearest: { nodes: [] },
      notBegun: { nodes: [] },
      throughout: { nodes: [{ start: at(-HOURS), time: at(0), end: at(HOURS) }] },
      cut: { nodes: [{ start: at(0), time: at(0), end: at(60) }] },
    });
  });
});

describe('lists of encounters', () => {
  const searches = (statements: string[]) => statements.filter((sql) => sql.includes('INSERT INTO')).length;
  const LONGITUDES = [10, 20, 30, 30, 51, 65, 70];

  it('page through ties, and search once for a page and its count', async () => {
    const page = (after: string | null) =>
      query(`{ encounters(orderBy: [{ by: verticalFt }], first: 3, after: ${JSON.stringify(after)}) {
        totalCount nodes { longitude } pageInfo { endCursor } } }`);
    const { result, statements } = await recordStatements(() => page(null));
    const second = await page(result.encounters.pageInfo.endCursor);
    const pages = [result, second, await page(second.encounters.pageInfo.endCursor)];
    const longitudes = pages.flatMap(({ encounters }) =>
      encounters.nodes.map(({ longitude }) => Math.round(longitude)),
    );
    expect(longitudes.slice(-2)).toEqual([10, 20]);
    expect(longitudes.sort()).toEqual(LONGITUDES);
    expect([result.encounters.totalCount, searches(statements)]).toEqual([7, 1]);
  });

  it("give nested groups their parent's search", async () => {
    const inside = '{ type: "Polygon", coordinates: [[[5, -1], [25, -1], [25, 1], [5, 1], [5, -1]]] }';
    const { result, statements } = await recordStatements(() =>
      query(`{ encounterStats(search: { verticalFt: 501 }, where: { inside: ${inside} }) {
        count groups(where: { time: { gte: "${at(0)}" } }) { key { approachSeen } count verticalFt { max } } } }`),
    );
    expect(result.encounterStats).toEqual([
      {
        count: 3,
        groups: [
          { key: { approachSeen: false }, count: 2, verticalFt: { max: 501 } },
          { key: { approachSeen: true }, count: 1, verticalFt: { max: 200 } },
        ],
      },
    ]);
    expect(searches(statements)).toBe(1);
  });

  it('stream as a table from one search', async () => {
    const limits = { ...DEFAULT_LIMITS, maxPageSize: 2 };
    const { result, statements } = await recordStatements(() =>
      readJson('{ encounters { nodes { longitude } } }', store(), { limits }),
    );
    expect(result.map(({ longitude }) => Math.round(longitude)).sort()).toEqual(LONGITUDES);
    expect(searches(statements)).toBe(1);
  });

  it('cost as many statements for all tracks as for two', async () => {
    const count = async (first: number) =>
      (await recordStatements(() => query(`{ tracks(first: ${first}) { nodes { encounters { time a { id } } } } }`)))
        .statements.length;
    expect(await count(100)).toBe(await count(2));
  });

  it('warn of the tracks that the search could not follow, in the time that was asked for', async () => {
    const gap = (count: string) =>
      `The search left out part of ${count}, where positions are more than maxGap (30s) apart. A longer search.maxGap assumes a straight line across such gaps.`;
    expect(await warningsOf('{ encounterStats { count } }')).toEqual([
      gap('2 tracks'),
      'The search left out some or all airborne positions of 2 tracks, for want of a pressure altitude.',
    ]);
    expect(await warningsOf(`{ encounters(where: { time: { eq: "${at(135)}" } }) { totalCount } }`)).toEqual([
      gap('1 track'),
    ]);
    expect(await warningsOf(`{ encounters(where: { time: { gt: "${at(300)}" } }) { totalCount } }`)).toEqual([]);
  });

  it('tell a time with no data from one with no encounter', async () => {
    expect(await warningsOf('{ encounters(where: { time: { day: "2031-01-01" } }) { totalCount } }')).toEqual([
      expect.stringContaining('this means no data, not no encounter'),
    ]);
  });

  it('are empty without altitudes, with a warning', async () => {
    const text = '{ encounters(search: { among: { pressureAltitudeFt: { isNull: true } } }) { totalCount } }';
    expect(await store().execute(text)).toMatchObject({
      data: { encounters: { totalCount: 0 } },
      extensions: {
        warnings: [{ message: 'None of the searched reports has a pressure altitude, so no encounter can be found.' }],
      },
    });
  });

  it.skipIf(ON_CLUSTER)('end at the memory limit with advice, and no part of an answer', async () => {
    const small = await storeForTest();
    await small.load({ 'pair.csv': [...fly('A00001', 0, [0, 10]), ...fly('A00002', 0, [0, 10])] });
    await small.sql("SET memory_limit = '8MB'");
    const { data, errors } = await small.execute('{ encounters { totalCount } }');
    await small.sql("SET memory_limit = '1GB'");
    expect(data).toBeNull();
    expect(errors?.[0].message).toMatch(/^The memory limit is too low .* smaller distances, a range of time/);
  });

  it.each([
    ['horizontalNm: 20.5', 'search.horizontalNm must be from 0 to 20, not 20.5.'],
    ['horizontalNm: -1', 'search.horizontalNm must be from 0 to 20, not -1.'],
    ['verticalFt: 10001', 'search.verticalFt must be from 0 to 10,000, not 10001.'],
    ['maxGap: "601s"', 'search.maxGap may be at most 10m, not 601s.'],
    ['maxGap: "soon"', 'search.maxGap: "soon" is not a duration.'],
    ['among: { nic: { eq: null } }', 'search.among.nic.eq'],
  ])('refuse %s', async (search, message) => {
    expect(await refusal(`{ encounters(search: { ${search} }) { totalCount } }`)).toContain(message);
  });
});

describe('traffic', () => {
  const addresses = async (more: string, second = 5) =>
    (await query(`{ traffic(at: "${at(second)}", ${more}) { track { address } } }`)).traffic.map(
      ({ track }) => track.address,
    );

  it('puts each track where its samples do', async () => {
    const [values, where] = ['time latitude longitude pressureAltitudeFt gapSeconds', '{ address: { eq: "B00001" } }'];
    const { traffic, tracks } = await query(`{
      traffic(at: "${at(33)}", where: ${where}) { ${values} }
      tracks(where: ${where}) { nodes { samples(every: "1s", during: { from: "${at(33)}", to: "${at(33)}" }) { ${values} } } } }`);
    expect(traffic).toEqual(tracks.nodes[0].samples);
    expect(traffic).toMatchObject([{ longitude: expect.closeTo(20 + miles(1.1), 6), pressureAltitudeFt: 5231 }]);
  });

  it('lists the nearest first, and keeps to a circle or a box', async () => {
    expect(await addresses('near: { latitude: 0, longitude: 10.01, radiusNm: 5 }')).toEqual(['A00002', 'A00001']);
    expect(await addresses('near: { latitude: 0, longitude: 10.01, radiusNm: 0.5 }')).toEqual(['A00002']);
    expect(await addresses('maxGap: "2m", within: { south: -1, north: 1, west: 179, east: -179 }')).toEqual(['AC0001']);
  });

  it('names the tracks that it leaves out for a gap', async () => {
    const more = 'where: { address: { eq: "AC0001" } }';
    expect(await addresses(more, 50)).toEqual([]);
    expect(await warningsOf(`{ traffic(at: "${at(50)}", ${more}) { latitude } }`)).toEqual([
      `The traffic leaves out 1 track with no known position then (AC0001.0.${Date.parse(at(0))}), because a track has a gap of more than maxGap (60s). A longer maxGap assumes a straight line across it.`,
    ]);
  });
});
