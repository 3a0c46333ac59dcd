import { hex } from '../../trace/hex.js';
import { FifoId } from '../../spec/core-port.js';
import * as Bit from '../../spec/generated/bits.js';
import { Reg, type RegisterName } from '../../spec/generated/slots.js';
import type { BlockContext } from '../block.js';
import { highestBit } from '../bytes.js';
import { RULES } from '../rules.js';
import type { FifoBank } from './fifo-bank.js';
import { FIFO_REGISTERS, type FifoGroup, JOIN_FIFO_STAT, Port, runningDmaPorts } from './fifo-registers.js';
import { Fifo } from './fifo.js';

const CPU_SIDE = Port.CpuWrite | Port.CpuRead | Port.Dma0 | Port.Dma1;
const CPU_REGISTERS = Port.CpuWrite | Port.CpuRead;

/** Stands in at a port that is not joined: it has neither data nor room. */
export const NO_FIFO = new Fifo(FifoId.Media, new Int32Array(0), { used: 0 });

/** The Join registers, and the FIFO that each port reaches through them (§6.6.1.5). */
export class PortSelector {
  cpuWrite = NO_FIFO;
  cpuRead = NO_FIFO;
  dma0 = NO_FIFO;
  dma1 = NO_FIFO;
  ide = NO_FIFO;
  /** For device mode and host mode, the ports that each FIFO owns. */
  private readonly owned = [0, 1].map(() => new Uint8Array(FIFO_REGISTERS.length));

  constructor(
    private readonly context: BlockContext,
    private readonly bank: FifoBank,
  ) {
    FIFO_REGISTERS.forEach(({ joinName }, id) => {
      context.registers.onWrite(joinName, (written) => this.writeJoin(id, written));
    });
    this.clearAllOn('D_ClrAllEPnJoin', 'device');
    this.clearAllOn('H_ClrAllCHnJoin', 'host');
    this.clearAllOn('ClrAllMediaFIFO_Join', 'media');
  }

  reset(): void {
    for (const owned of this.owned) owned.fill(0);
  }

  connect(): void {
    const { fifos } = this.bank;
    const owned = this.owned[this.context.mode.isHost ? 1 : 0];
    for (const fifo of fifos) fifo.ports = owned[fifo.id];
    const at = (port: Port): Fifo => fifos.find((fifo) => fifo.ports & port) ?? NO_FIFO;
    this.cpuWrite = at(Port.CpuWrite);
    this.cpuRead = at(Port.CpuRead);
    this.dma0 = at(Port.Dma0);
    this.dma1 = at(Port.Dma1);
    this.ide = at(Port.Ide);
  }

  private writeJoin(id: FifoId, written: number): number {
    const { registers, rules } = this.context;
    const { join, joinName, status } = FIFO_REGISTERS[id];
    const before = registers.get(join);
    const asked = (written & ~CPU_SIDE) | highestBit(written & CPU_SIDE);
    // A running channel's bit cannot be rewritten (§7.4.83), and it is the only one of bits 3:0 (§7.4.46).
    const running = runningDmaPorts(registers);
    const locked = before & running ? CPU_SIDE : running;
    const next = (asked & ~locked) | (before & locked);
    if (next !== asked) {
      rules.breach(
        RULES.joinLocked,
        joinName,
        `${hex(written)} left it at ${hex(next)}, as a DMA channel runs`,
      );
    }
    this.checkExclusion(id, next & ~before);
    this.assign(id, Port.All & ~locked, next);
    if (next & ~before & JOIN_FIFO_STAT && this.bank.fifos[id].count > 0) {
      registers.raise(status, Bit.D_FIFO_IntStat.FIFO_NotEmpty);
    }
    return next;
  }

  /** Of the given `ports`, the FIFO takes those in `joined` from every other, and gives up the rest. */
  private assign(id: FifoId, ports: number, joined: number): void {
    const { group } = FIFO_REGISTERS[id];
    this.owned.forEach((owned, mode) => {
      if (group === (mode === 0 ? 'host' : 'device')) return;
      for (let other = 0; other < owned.length; other++) owned[other] &= ~(ports & joined);
      owned[id] = (owned[id] & ~ports) | (ports & joined);
    });
  }

  private clearAllOn(register: RegisterName, group: FifoGroup): void {
    const { registers, rules } = this.context;
    registers.onWrite(register, (written, next) => {
      const locked = runningDmaPorts(registers);
      const running = locked | (registers.before(Reg.IDE_Control) & Bit.IDE_Control.IDE_Go ? Port.Ide : 0);
      FIFO_REGISTERS.forEach(({ join, group: its }, id) => {
        if (its !== group) return;
        if (registers.get(join) & written & running) {
          rules.breach(RULES.busyPort, register, `a running port was parted from ${FifoId[id]}`);
        }
        registers.clearBits(join, written & ~locked);
        this.assign(id, Port.All & written & ~locked, 0);
      });
      return next;
    });
  }

  private checkExclusion(id: FifoId, added: number): void {
    const { registers, rules, mode } = this.context;
    const { joinName, group } = FIFO_REGISTERS[id];
    for (const other of FIFO_REGISTERS) {
      if (other.joinName === joinName || other.group === (mode.isHost ? 'device' : 'host')) continue;
      const rivals = added & CPU_REGISTERS && other.group === group ? added | CPU_REGISTERS : added;
      if (registers.get(other.join) & rivals & Port.All) {
        rules.breach(RULES.joinExclusion, joinName, `${other.joinName} still holds a Join that excludes it`);
      }
    }
  }
}
