import { Change, type Chunk } from '../../../trace/trace.js';
import { ANY_INPUT, Wires } from '../../../trace/wires.js';
import { BusInterface } from '../../../model/bus-interface.js';
import { type ChipEvents, NOMINAL } from '../../../model/choices.js';
import { Port } from '../../../model/fifo/fifo-registers.js';
import type { Fifo } from '../../../model/fifo/fifo.js';
import { CoreOp } from '../../../spec/core-port.js';
import { IDE_Control } from '../../../spec/generated/bits.js';
import { In, Reg } from '../../../spec/generated/slots.js';
import { CHIP_SIGNALS } from '../../../spec/signal-table.js';

export type FifoPort = 'CPU' | 'DMA0' | 'DMA1' | 'IDE' | 'USB';

/** What one edge did to a FIFO, whose offsets are those after the edge. */
export type FifoListener = (fifo: Fifo, added: number, removed: number, wasCleared: boolean) => void;

/** No pin or register shows a FIFO's offsets, so this plays the stimulus to a bus interface of its own. */
export class FifoMonitor implements ChipEvents {
  readonly listeners: FifoListener[] = [];
  private readonly inputs = new Wires(CHIP_SIGNALS.inputs, ANY_INPUT);
  private readonly outputs = new Wires(CHIP_SIGNALS.outputs);
  private readonly model = new BusInterface(
    this.inputs,
    this.outputs,
    { breach() {} },
    undefined,
    NOMINAL,
    this,
  );
  private due = 0;

  accept({ start, cycles, stimulus: { words, length } }: Chunk): void {
    const { inputs, outputs } = this;
    for (let at = 0; ;) {
      const offset = Math.min(at < length ? words[at + Change.Offset] : cycles, this.due - start);
      if (offset >= cycles) return;
      for (; at < length && words[at + Change.Offset] === offset; at += Change.Size)
        inputs.set(
          words[at + Change.Slot],
          words[at + Change.Value],
          words[at + Change.Unknown],
          words[at + Change.Z],
        );
      this.due = start + offset + this.model.tick(start + offset);
      inputs.changed = inputs.trace.length = outputs.trace.length = 0;
    }
  }

  /** For a listener: the port that wrote or read the FIFO at this edge. */
  portOf({ id, ports }: Fifo, use: 'write' | 'read'): FifoPort {
    const pin = this.inputs.value;
    const commit = use === 'write' ? CoreOp.CommitPushes : CoreOp.CommitPops;
    if (pin[In.core_op] === commit && pin[In.core_fifo] === id) return 'USB';
    const ideControl = this.outputs.value[Reg.IDE_Control] & (IDE_Control.IDE_Go | IDE_Control.Dir);
    if (ports & Port.Ide && ideControl === (IDE_Control.IDE_Go | (use === 'read' ? IDE_Control.Dir : 0)))
      return 'IDE';
    return ports & Port.Dma0 ? 'DMA0' : ports & Port.Dma1 ? 'DMA1' : 'CPU';
  }

  fifoUsed(fifo: Fifo, added: number, removed: number, wasCleared: boolean): void {
    for (const listener of this.listeners) listener(fifo, added, removed, wasCleared);
  }

  accessStarted(): void {}
  accessEnded(): void {}
  registerWritten(): void {}
  statusRaised(): void {}
  coreUpdated(): void {}
  wasReset(): void {}
}
