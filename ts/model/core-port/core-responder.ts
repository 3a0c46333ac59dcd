import type { Wires } from '../../trace/wires.js';
import { CoreOp, FifoId } from '../../spec/core-port.js';
import { In, Out } from '../../spec/generated/slots.js';
import { REGISTER_IN_SLOT, SLOT_OF_INDEX } from '../../spec/register-index.js';
import type { BlockContext } from '../block.js';
import type { FifoBank } from '../fifo/fifo-bank.js';
import type { Fifo } from '../fifo/fifo.js';
import { NO_FIFO } from '../fifo/port-selector.js';
import { RAM_ADDRESS_MASK } from '../fifo/ram.js';
import { ChannelStopChecks } from '../usb-host/stop-checks.js';

/** The inputs by which the core asks for something. */
export const CORE_REQUESTS = [In.core_op, In.core_set, In.core_clear];

/** The bus interface's end of the core port (docs/timing/core-port.md). */
export class CoreResponder {
  private packetBytes = 0;
  private readonly stopChecks: ChannelStopChecks;

  constructor(
    private readonly context: BlockContext,
    private readonly outputs: Wires,
    private readonly bank: FifoBank,
  ) {
    this.stopChecks = new ChannelStopChecks(context);
    context.registers.onWrite('H_NegoControl_0', (_, next) => {
      outputs.drive(Out.core_command, 1);
      return next;
    });
  }

  get isRequested(): boolean {
    return CORE_REQUESTS.some((slot) => this.context.inputs.value[slot] !== 0);
  }

  private get fifo(): Fifo {
    const id = this.context.inputs.value[In.core_fifo];
    return id < FifoId.Media ? this.bank.fifos[id] : NO_FIFO;
  }

  reset(): void {
    this.stopChecks.reset();
    this.packetBytes = 0;
    this.outputs.drive(Out.core_rdata, 0);
    this.outputs.drive(Out.core_command, 0);
    this.outputs.drive(Out.core_reset, 1);
  }

  endPulses(): void {
    this.outputs.drive(Out.core_command, 0);
    this.outputs.drive(Out.core_reset, 0);
  }

  /** The operations that read the RAM, which come before anything writes it at this edge. */
  fetch(): void {
    const op: CoreOp = this.context.inputs.value[In.core_op];
    if (op === CoreOp.Pop) {
      const { fifo } = this;
      if (this.packetBytes < fifo.count) this.answer(fifo.peek(this.packetBytes));
    } else if (op === CoreOp.ReadRam) {
      this.answer(this.bank.ram.read(this.context.inputs.value[In.core_address] + this.packetBytes));
    }
  }

  /** The other operations and the register update, which come after the IDE master's step. */
  store(): void {
    const pin = this.context.inputs.value;
    const op: CoreOp = pin[In.core_op];
    if (op !== CoreOp.None && op !== CoreOp.Pop && op !== CoreOp.ReadRam) this.operate(op);
    if ((pin[In.core_set] | pin[In.core_clear]) !== 0) this.updateRegisters();
  }

  private operate(op: CoreOp): void {
    const pin = this.context.inputs.value;
    const { fifo, packetBytes } = this;
    if (op === CoreOp.Push) {
      if (packetBytes < fifo.free) fifo.stage(this.packetBytes++, pin[In.core_wdata]);
    } else if (op === CoreOp.WriteRam) {
      this.bank.ram.write(pin[In.core_address] + packetBytes, pin[In.core_wdata]);
      this.packetBytes = (packetBytes + 1) & RAM_ADDRESS_MASK;
    } else {
      if (op !== CoreOp.Drop && fifo !== NO_FIFO) this.bank.checkCleared(fifo);
      if (op === CoreOp.CommitPushes && packetBytes <= fifo.free) fifo.add(packetBytes);
      if (op === CoreOp.CommitPops && packetBytes <= fifo.count) fifo.remove(packetBytes);
      this.packetBytes = 0;
    }
  }

  private updateRegisters(): void {
    const { inputs, registers } = this.context;
    for (let i = 0, shift = 24; i < 4; i++, shift -= 8) {
      const set = (inputs.value[In.core_set] >> shift) & 0xff;
      const clear = (inputs.value[In.core_clear] >> shift) & 0xff;
      const slot = SLOT_OF_INDEX[inputs.value[In.core_quad] * 4 + i] ?? -1;
      if ((set | clear) === 0 || slot < 0) continue;
      registers.update(slot, set | clear, set);
      this.context.events?.coreUpdated(slot, set | clear);
      const status = set & REGISTER_IN_SLOT[slot].masks.w1c;
      if (status === 0) continue;
      registers.raise(slot, status);
      this.stopChecks.noteStatus(slot, status);
    }
  }

  private answer(byte: number): void {
    this.outputs.set(Out.core_rdata, byte & 0xff, byte >> 16, 0);
    this.packetBytes = (this.packetBytes + 1) & RAM_ADDRESS_MASK;
  }
}
