import { readFileSync } from 'node:fs';
import { readCase } from '@valvepoint/readers';
import { withEdit } from '@valvepoint/readers/edit-cells';
import { expect, it } from 'vitest';
import { Solver } from '../worker/solver.js';
import { Session } from './session.js';
import { isOutdated, isRunning } from './state.js';

const file = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });
const FLEET = file('fleet.csv', 'Unit,Pmin,Pmax,a,b,c\nNorth,0,300,100,10,0.01\nSouth,0,300,150,12,0.01\n');
const QUARTERS = file('load.csv', 'time,load\n00:00,300\n00:15,310\n00:30,320\n00:45,330\n');
const CONGESTED = file('congested.m', readFileSync('tests/fixtures/tables/congested.m', 'utf8'));
const unit = (name, b) => ({
  name,
  pmin: 0,
  pmax: 300,
  a: 0,
  b,
  c: 0,
  emissions: { nox: { a: 0, b: 30 - b, c: 0 } },
});
const RULED = {
  name: 'ruled',
  value: {
    demand: 300,
    units: [unit('North', 10), unit('South', 20)],
    reserves: [{ name: 'spinning', mw: 20 }],
    pollutants: { nox: { cap: 9000 } },
  },
};

/** A session with the real solver, and a painter that hands back what it is given. */
function open(opened) {
  const solver = new Solver();
  const painter = {
    charts: async ({ result }) => `cost ${result.cost}`,
    course: async () => 'course',
    download: async (_, report) => report,
  };
  const session = new Session({ solver, painter });
  session.open(opened);
  const until = (test) =>
    new Promise((resume) => {
      session.onChange = (state) => test(state) && resume(state);
      session.onChange(session.state);
    });
  return {
    session,
    until,
    solved: () => session.download('case'),
    attach: (sideFiles) => session.changeData(() => ({ sideFiles })),
    /** Types over the one cell of a sheet that holds `old`. */
    async edit(name, old, text) {
      const cells = await solver.cells(session.state.run.input.data);
      const sheet = cells.sheets.findIndex((each) => each.name === name);
      const { number: row, cells: values } = cells.sheets[sheet].rows.find((each) =>
        each.cells.includes(old),
      );
      const typed = { sheet, row, column: values.indexOf(old) + 1, text };
      session.changeData(({ edits }) => ({ edits: withEdit(edits, cells, typed) }));
    },
  };
}

it('keeps the length of a period, the availability and a share of reserve when the peak moves', async () => {
  const { session, solved, attach } = open(FLEET);
  attach({ demand: QUARTERS });
  session.type({ demand: 330 });
  expect((await solved()).result.cost).toBeCloseTo(4161.75, 6);
  attach({ demand: QUARTERS, availability: file('wind.csv', 'North\n100\n110\n120\n130\n') });
  const before = (await solved()).case;
  session.type({ demand: 165, reserve: '10%' });
  expect((await solved()).case).toEqual({
    ...before,
    periodMinutes: 15,
    demand: [150, 155, 160, 165],
    reserves: [{ name: 'spinning', mw: [15, 15.5, 16, 16.5] }],
    notes: [...before.notes, expect.stringContaining('from a peak of 330 MW to 165 MW')],
  });
  expect(session.state.reading.hasFlags).toBe(false);
});

it.each(['hour,Bus 1,Bus 2\n1,100,100\n2,20,140\n', 'hour,bus_1,bus_2\n1,100,100\n'])(
  'keeps the loads by bus when the demand moves: %#',
  async (loads) => {
    const { session, solved, attach } = open(CONGESTED);
    session.setOptions({ network: true, demandColumns: 'all' });
    attach({ demand: file('buses.csv', loads) });
    const before = await solved();
    session.type({ demand: 100 });
    const { case: scaled, result } = await solved();
    expect(scaled.network).toEqual(before.case.network);
    // At half the load, no period fills the line.
    expect(result.cost).toBeCloseTo(
      (17 * [before.case.demand].flat().reduce((sum, load) => sum + load)) / 2,
      6,
    );
    expect(session.state.reading.hasFlags).toBe(false);
  },
);

it('refuses to scale loads that have no peak', async () => {
  const { session, solved, attach } = open(FLEET);
  attach({ demand: file('load.csv', 'load\n0\n0\n') });
  session.type({ demand: 100 });
  expect(await solved()).toBeUndefined();
  expect(session.state.reading.refusal.message).toContain('cannot be scaled');
});

it.each([
  [FLEET, { demand: 250, reserve: '10%' }],
  [CONGESTED, { demand: 150, reserve: '20' }],
  [RULED, { demand: 250, reserve: '0', emissionCap: { nox: 4000 }, emissionPrice: { nox: 0.5 } }],
])('reads typed figures as their flags do: %#', async (opened, typed) => {
  const { session, solved } = open(opened);
  session.type(typed);
  expect((await solved()).case).toEqual((await readCase(opened, typed)).case);
  expect(session.state.reading).toMatchObject({ hasFlags: true, outline: { hasReserve: true } });
});

it('lets an edit of the data replace the figure typed over it, and no other', async () => {
  const { session, solved, edit } = open(RULED);
  session.type({ demand: 250, reserve: '10%', emissionCap: { nox: 8000 } });
  const figures = async () => {
    const { demand, reserves, pollutants } = (await solved()).case;
    return [demand, reserves[0].mw, pollutants.nox.cap];
  };
  expect(await figures()).toEqual([250, 25, 8000]);
  await edit('Units', 10, '11');
  expect(await figures()).toEqual([250, 25, 8000]);
  await edit('Case', 300, 'lots');
  expect(await solved()).toBeUndefined();
  await edit('Case', 300, '400');
  expect(await figures()).toEqual([400, 40, 8000]);
  await edit('Reserves', 20, '30');
  expect(await figures()).toEqual([400, 30, 8000]);
  await edit('Pollutants', 9000, '7500');
  expect(await figures()).toEqual([400, 30, 7500]);
  // This one is typed after the edit, though before the edit has been read.
  await edit('Case', 300, '350');
  session.type({ demand: 200 });
  expect(await figures()).toEqual([200, 30, 7500]);
});

it('keeps a typed demand when the network brings loads of its own', async () => {
  const { session, solved } = open(file('shunt.m', readFileSync('tests/fixtures/tables/shunt.m', 'utf8')));
  session.type({ demand: 90 });
  await solved();
  const { own } = session.state;
  session.setOptions({ network: true });
  expect((await solved()).case.demand).toBe(90);
  expect(session.state.own.demand).not.toBe(own.demand);
});

it('downloads and runs what a field shows, even before it is committed', async () => {
  const { session, solved, until } = open(RULED);
  const draft = (reserve) =>
    session.draft(() => {
      session.type({ reserve });
      session.draft();
    });
  await until(({ charts }) => charts);
  draft('50');
  expect(
    [session.state.answer, session.state.charts].map((shown) => isOutdated(session.state, shown)),
  ).toEqual([true, true]);
  expect((await solved()).case.reserves[0].mw).toBe(50);
  draft('60');
  session.run({ algorithm: 'exact', seed: 7 });
  expect(await solved()).toMatchObject({ case: { reserves: [{ mw: 60 }] }, result: { seed: 7 } });
});

it('never shows figures or charts of another input as current', async () => {
  const { session, solved } = open(RULED);
  const current = new Set();
  session.onChange = (state) => {
    const { run, answer, charts } = state;
    const demand = run.input.typed.demand ?? 300;
    if (answer && !isOutdated(state, answer)) current.add(answer.outcome.report.result.cost / demand);
    if (charts && !isOutdated(state, charts)) current.add(Number(charts.markup.slice(5)) / demand);
  };
  for (let demand = 100; demand < 140; demand++) {
    session.type({ demand });
    if (demand % 10 === 0) await solved();
    for (let turn = 0; turn < demand % 7; turn++) await undefined;
  }
  await solved();
  expect([...current]).toEqual([10]);
});

it('ends a long run when asked, or when the input changes', async () => {
  const { session, solved, until } = open(FLEET);
  const endless = { algorithm: 'sqpso', options: { iterations: 1e9 } };
  session.type({ demand: 300 });
  session.run(endless);
  await until(({ progress }) => progress);
  session.stop();
  expect((await solved()).result).toMatchObject({ algorithm: 'sqpso', stoppedBy: 'request' });
  session.run(endless);
  session.type({ demand: 200 });
  expect((await solved()).result).toMatchObject({ algorithm: 'exact', periods: [{ demand: 200 }] });
  expect(isRunning(session.state)).toBe(false);
});

it('drops a download whose file is closed before it is solved', async () => {
  const { session, solved } = open(RULED);
  const download = solved();
  session.open(CONGESTED);
  expect(await download).toBeUndefined();
});

it('reads the file for a typed rule as the command does for its flag', async () => {
  const table = (most) =>
    file(
      'fleet.csv',
      `Unit,Pmin,Pmax,marginal cost,reserve max\nNorth,0,300,10,50\nSouth,0,300,12,${most}\n`,
    );
  const typed = { demand: 300, reserve: '10%' };
  const sound = open(table(50));
  sound.session.type(typed);
  expect((await sound.solved()).case).toEqual((await readCase(table(50), typed)).case);

  const faulty = open(table('5O'));
  faulty.session.type(typed);
  expect(await faulty.solved()).toBeUndefined();
  expect(faulty.session.state.reading.refusal.message).toContain('row 3, column 5');
});
