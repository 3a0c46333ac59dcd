import { didYouMean, InputError } from '../trace/errors.js';
import type { Signal } from '../trace/signals.js';
import { type PartName, PARTS } from '../spec/parts.js';
import { PINS } from '../spec/pins.js';
import { getRegister } from '../spec/registers/index.js';
import { CHIP_SIGNALS } from '../spec/signal-table.js';
import type { Simulation } from './simulation.js';

const { inputs, outputs } = CHIP_SIGNALS;
const NAMES: ReadonlySet<string> = new Set(PINS.map(({ name }) => name));

function checkName(name: string): void {
  if (!NAMES.has(name)) throw new InputError(`There is no pin "${name}".${didYouMean(name, [...NAMES])}`);
}

export function findInputPin(name: string): Signal {
  checkName(name);
  const pin = inputs.find(name);
  if (!pin) throw new InputError(`${name} is an output: only the chip drives it.`);
  return pin;
}

export function checkLevel({ name, width }: Signal, level: number): void {
  if (Number.isInteger(level) && level >= 0 && level < 2 ** width) return;
  throw new InputError(
    `${name} cannot be driven to ${level}: it takes 0 ${width === 1 ? 'or' : 'to'} ${2 ** width - 1}.`,
  );
}

export function lacksPartOrPin({ missing }: Simulation, name: string): boolean {
  if (Object.hasOwn(PARTS, name)) return missing.lacks.includes(name as PartName);
  if (NAMES.has(name)) return !missing.hasPin(name);
  const known = [...Object.keys(PARTS), ...NAMES];
  throw new InputError(`There is no part or pin "${name}".${didYouMean(name, known)}`);
}

export function readPin(simulation: Simulation, name: string): number | 'z' {
  checkName(name);
  const { board, scheduler } = simulation;
  const output = outputs.find(name);
  if (output) {
    simulation.assertHas(output);
    return scheduler.outputs.z[output.slot] === outputs.mask(output.slot) ? 'z' : board.sense(output.slot);
  }
  simulation.assertRunning();
  const { slot } = inputs.get(name);
  return scheduler.inputs.unknown[slot] === inputs.mask(slot) ? 'z' : scheduler.inputs.value[slot];
}

export function readRegister(simulation: Simulation, name: string): number {
  const register = getRegister(name);
  if (register.port)
    throw new InputError(`${name} is a data port and holds no value; read it with bench.cpu.`);
  const signal = outputs.get(register.name);
  simulation.assertHas(signal);
  return simulation.unmappedRegister(signal) ?? simulation.board.sense(signal.slot);
}
