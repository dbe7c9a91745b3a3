// An oracle for `planningDay`: bus angles, a binary for each store's direction, and nothing of the solvers.
import { LinearProgram, loadEngine } from '@valvepoint/linear';
import { addAngleNetwork } from './angle-model.js';

/** The least cost, or Infinity. `extraLoad(bus, period)` is added to the loads, and `running` fixes the states. */
export async function planningCost(day, { extraLoad = () => 0, running } = {}) {
  const { units, demand, periodMinutes, reserves = [], network } = day;
  const hours = periodMinutes / 60;
  const program = new LinearProgram(await loadEngine(), { power: units[0].pmax, price: units[0].b });
  const energies = units.map(({ storage }) => storage && program.power(storage.energy0, storage.energy0));
  let before;
  demand.forEach((load, period) => {
    const spinning = program.row();
    const now = units.map((unit, index) => {
      const { pmin, pmax, a, b, storage, commitment, rampUp, rampDown, reserveMax = Infinity } = unit;
      const most = unit.maxByPeriod?.[period] ?? pmax;
      const state = commitment ? running?.[period][index] : true;
      const on = state === undefined ? program.binary(a * hours) : program.number(+state, +state, a * hours);
      const [output, reserve] = [
        program.power(Math.min(0, pmin), most, b * hours),
        program.power(0, storage ? 0 : reserveMax),
      ];
      program.row().add(output).add(on, -pmin).atLeast(0);
      program.row().addAll([output, reserve]).add(on, -most).atMost(0);
      spinning.add(reserve);
      if (rampUp && before) {
        const was = before[index];
        program
          .row()
          .add(output)
          .add(was.output, -1)
          .add(was.on, pmax)
          .atMost(rampUp * hours + pmax);
        program
          .row()
          .add(was.output)
          .add(output, -1)
          .add(on, pmax)
          .atMost(rampDown * hours + pmax);
      }
      if (!storage) return { on, output };
      const [taken, given, gives] = [program.power(0, -pmin), program.power(0, pmax), program.binary()];
      const least = period === demand.length - 1 ? (storage.energyEnd ?? storage.energy0) : 0;
      const energy = program.power(least, storage.energyMax);
      program.row().addAll([output, taken]).add(given, -1).equals(0);
      program.row().add(given).add(gives, -pmax).atMost(0);
      program.row().add(taken).add(gives, -pmin).atMost(-pmin);
      const change = program.row().add(energy).add(energies[index], -1);
      change
        .add(taken, -hours * storage.chargeEfficiency)
        .add(given, hours / storage.dischargeEfficiency)
        .equals(0);
      energies[index] = energy;
      return { on, output };
    });
    spinning.atLeast(reserves[0]?.mw ?? 0);
    const outputs = now.map(({ output }) => output);
    const total = network?.buses.reduce((sum, bus) => sum + bus.demand, 0);
    const buses = network?.buses.map((bus, at) => ({
      ...bus,
      demand: (load * bus.demand) / total + extraLoad(at, period),
    }));
    if (network) addAngleNetwork(program, units, outputs, { ...network, buses });
    else
      program
        .row()
        .addAll(outputs)
        .equals(load + extraLoad(0, period));
    before = now;
  });
  const outcome = program.solveNow();
  program.dispose();
  if (outcome.status === 'infeasible') return Infinity;
  if (outcome.status !== 'optimal') throw new Error(`the planning model ended ${outcome.status}`);
  return outcome.objective;
}
