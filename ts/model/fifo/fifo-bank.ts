import { hex } from '../../trace/hex.js';
import type { Wires } from '../../trace/wires.js';
import { FifoId, RAM_SIZE } from '../../spec/core-port.js';
import { FIFO_BOUNDS, fifoSize, fifoStart } from '../../spec/fifo-areas.js';
import * as Bit from '../../spec/generated/bits.js';
import { Out, Reg, type RegisterName } from '../../spec/generated/slots.js';
import type { BlockContext } from '../block.js';
import { RULES } from '../rules.js';
import { FIFO_REGISTERS, JOIN_FIFO_STAT, runningDmaPorts } from './fifo-registers.js';
import { Fifo, type UsedFifos } from './fifo.js';
import { MEDIA_START, Ram } from './ram.js';

const { FIFO_NotEmpty, FIFO_Full, FIFO_Empty } = Bit.MediaFIFO_IntStat;

/** The eleven FIFOs: their areas, their clears, and the status that their counts raise (§6.6). */
export class FifoBank implements UsedFifos {
  readonly ram = new Ram();
  readonly fifos = FIFO_REGISTERS.map((_, id) => new Fifo(id, this.ram.bytes, this));
  used = 0;
  /** The FIFOs whose area has changed since firmware last cleared them. */
  private readonly uncleared = new Set<FifoId>();

  constructor(
    private readonly context: BlockContext,
    private readonly outputs: Wires,
  ) {
    for (const fifo of this.fifos) {
      const { group, clearedBy } = FIFO_REGISTERS[fifo.id];
      this.clearOn(fifo, ...clearedBy);
      if (group === 'device') this.clearOn(fifo, 'D_EPnControl', Bit.D_EPnControl.AllFIFO_Clr);
      if (group === 'host') this.clearOn(fifo, 'H_CHnControl', Bit.H_CHnControl.AllFIFO_Clr);
      for (const top of FIFO_BOUNDS[fifo.id] ?? []) {
        this.clearOnChange(fifo, top);
        this.clearOnChange(fifo, top + 1);
      }
    }
    this.clearOnChange(this.fifos[FifoId.EP0], Reg.D_EP0MaxSize);
  }

  reset(): void {
    this.uncleared.clear();
    for (const fifo of this.fifos) {
      fifo.count = 0;
      fifo.clear();
    }
  }

  /** Applies this edge's reads, writes and clears. Returns the ports whose FIFO was used. */
  settle(): number {
    let ports = 0;
    for (let used = this.used; used !== 0; used &= used - 1) {
      const fifo = this.fifos[31 - Math.clz32(used & -used)];
      const { count: before, added, removed, isCleared } = fifo;
      if (isCleared) this.place(fifo);
      fifo.settle();
      if (fifo.id !== FifoId.Media) this.outputs.drive(Out.core_count_ep0 + fifo.id, fifo.count);
      const raised = fifo.count === before ? 0 : this.raiseLevelStatus(fifo, before);
      this.context.events?.fifoUsed(fifo, added, removed, isCleared, raised);
      ports |= fifo.ports;
    }
    this.used = 0;
    return ports;
  }

  /** To call when a USB packet enters or leaves a FIFO. */
  checkCleared({ id }: Fifo): void {
    if (!this.uncleared.delete(id)) return;
    const detail = `a packet passed through ${FifoId[id]}, which was not cleared after its area was set`;
    this.context.rules.breach(RULES.areaNotCleared, FIFO_REGISTERS[id].clearedBy[0], detail);
  }

  private place(fifo: Fifo): void {
    const { value } = this.context.registers;
    fifo.start = fifo.id === FifoId.Media ? MEDIA_START : fifoStart(value, fifo.id);
    fifo.size = fifoSize(value, fifo.id);
  }

  /** This follows the edge's CPU write, so the bits survive a write-1-to-clear. Returns them. */
  private raiseLevelStatus({ id, count, size }: Fifo, before: number): number {
    let bits = before === 0 ? FIFO_NotEmpty : 0;
    if (count === 0) bits |= FIFO_Empty;
    else if (count === size) bits |= FIFO_Full;
    if (bits === 0) return 0;
    const { registers } = this.context;
    const { join, status } = FIFO_REGISTERS[id];
    if (id !== FifoId.Media && (registers.before(join) & JOIN_FIFO_STAT) === 0) return 0;
    registers.setBits(status, bits);
    return bits;
  }

  private clearOn(fifo: Fifo, register: RegisterName, bit: number): void {
    this.context.registers.onWrite(register, (written, next) => {
      if (written & bit) {
        this.checkClear(fifo, register);
        this.uncleared.delete(fifo.id);
        fifo.clear();
      }
      return next;
    });
  }

  private clearOnChange(fifo: Fifo, bound: Reg): void {
    const { registers } = this.context;
    registers.onWrite(Reg[bound] as RegisterName, (_, next) => {
      if (next === registers.get(bound)) return next;
      fifo.clear();
      if (fifo.id !== FifoId.EP0) this.uncleared.add(fifo.id);
      return next;
    });
  }

  // Firmware clears a FIFO once its area is set, so this is when the area has to make sense.
  private checkClear({ id, ports }: Fifo, register: RegisterName): void {
    const { registers, rules } = this.context;
    if (ports & runningDmaPorts(registers)) {
      rules.breach(RULES.busyPort, register, `${FifoId[id]} was cleared while its DMA channel runs`);
    }
    const bounds = FIFO_BOUNDS[id];
    const end = bounds ? registers.getCount(bounds[1], 2) : 0;
    if (end > RAM_SIZE) rules.breach(RULES.ramRange, register, `${FifoId[id]} ends at ${hex(end, 16)}`);
  }
}
