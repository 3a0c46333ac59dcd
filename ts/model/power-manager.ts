import * as Bit from '../spec/generated/bits.js';
import { Reg } from '../spec/generated/slots.js';
import { CLOCK_HZ } from '../spec/pins.js';
import { POWER_STATE_CODES } from '../spec/registers/index.js';
import type { BlockContext } from './block.js';
import { highestBit } from './bytes.js';
import { RULES } from './rules.js';

const { Sleep, Snooze, Active60, ActDevice, ActHost } = POWER_STATE_CODES;
const PM_STATE = Bit.PM_Control_1.PM_State;

const TARGETS: Readonly<Record<number, number>> = {
  [Bit.PM_Control_0.GoSLEEP]: Sleep,
  [Bit.PM_Control_0.GoSNOOZE]: Snooze,
  [Bit.PM_Control_0.GoActive60]: Active60,
  [Bit.PM_Control_0.GoActDevice]: ActDevice,
  [Bit.PM_Control_0.GoActHost]: ActHost,
};

function nextState(state: number, target: number): number {
  if (state === Sleep) return Snooze;
  if (state === Snooze) return target === Sleep ? Sleep : Active60;
  if (state === Active60) return target < Active60 ? Snooze : target;
  return Active60;
}

/** Walks the five power states, one oscillator or PLL at a time (§6.5). */
export class PowerManager {
  isMoving = false;
  /** The board's crystal, where the bench fixes it. */
  crystalHz: number | undefined = undefined;
  /** While it moves, the cycle at which it next has something to do. */
  private due = 0;
  private isTiming = false;

  constructor(private readonly context: BlockContext) {
    context.registers.onWrite('PM_Control_0', (written) => this.request(written));
  }

  reset(): void {
    this.isMoving = this.isTiming = false;
  }

  /** Only while it moves. */
  tick(cycle: number): void {
    while (this.isMoving && cycle >= this.due) this.step(cycle);
  }

  cyclesToWait(cycle: number): number {
    return Math.max(1, this.due - cycle);
  }

  private step(cycle: number): void {
    const { registers, choices } = this.context;
    const state = registers.get(Reg.PM_Control_1);
    const target = TARGETS[registers.get(Reg.PM_Control_0)];
    if (this.isTiming) {
      registers.set(Reg.PM_Control_1, nextState(state, target), PM_STATE);
      this.isTiming = false;
      this.due = cycle + choices.cycles('power-handover');
    } else if (state === target) {
      registers.set(Reg.PM_Control_0, 0);
      registers.set(Reg.PM_Control_1, state);
      registers.raise(Reg.MainIntStat, Bit.MainIntStat.FinishedPM);
      this.isMoving = false;
    } else {
      this.isTiming = true;
      this.due = cycle + this.stepLength(state, nextState(state, target));
    }
  }

  private stepLength(state: number, next: number): number {
    const { registers, rules, choices } = this.context;
    if (next < state) return choices.cycles('power-down');
    if (state !== Sleep) return choices.cycles('pll-lock');
    const selectedHz = registers.get(Reg.ClkSelect) & Bit.ClkSelect.ClkSelect ? 24e6 : 12e6;
    const { crystalHz = selectedHz } = this;
    if (crystalHz !== selectedHz)
      rules.breach(
        RULES.crystal,
        'ClkSelect',
        `it names ${selectedHz / 1e6} MHz, and XI runs at ${crystalHz / 1e6}`,
      );
    const wakeUp = Math.ceil((registers.getCount(Reg.WakeupTim_H, 2) * CLOCK_HZ) / crystalHz);
    return wakeUp + choices.cycles('oscillator-start');
  }

  private request(written: number): number {
    const { registers, rules, mode } = this.context;
    const running = registers.before(Reg.PM_Control_0);
    if (running !== 0) {
      if (written & ~running) rules.breach(RULES.powerRequest, 'PM_Control_0', 'a transition is under way');
      return registers.get(Reg.PM_Control_0);
    }
    if (written === 0) return 0;
    const go = highestBit(written);
    if (go !== written) rules.breach(RULES.powerRequest, 'PM_Control_0', 'several Go bits were written');
    if (go === Bit.PM_Control_0.GoActHost && mode.isOnePort) {
      rules.breach(RULES.onePortPower, 'PM_Control_0', 'GoActHost was written with PORT1x2 set');
    }
    registers.set(Reg.PM_Control_1, registers.get(Reg.PM_Control_1), PM_STATE);
    this.isMoving = true;
    this.due = 0;
    return go;
  }
}
