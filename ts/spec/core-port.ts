import type { SignalSpec } from '../trace/signals.js';

/** Bytes in the RAM that the endpoints and channels share (§6.6). */
export const RAM_SIZE = 0x1200;

/** The FIFOs, numbered as on `core_fifo`. The USB core never names the media FIFO. */
export enum FifoId {
  EP0,
  EPa,
  EPb,
  EPc,
  CH0,
  CHa,
  CHb,
  CHc,
  CHd,
  CHe,
  Media,
}

/** What `core_op` asks for in a cycle; see docs/timing/core-port.md. */
export enum CoreOp {
  None,
  Push,
  Pop,
  CommitPushes,
  CommitPops,
  Drop,
  WriteRam,
  ReadRam,
}

/** The bits of `core_busy`: the endpoint that a transaction is under way on. */
export enum Busy {
  None = 0,
  EP0In = 0x01,
  EP0Out = 0x02,
  EPa = 0x04,
  EPb = 0x08,
  EPc = 0x10,
}

const port = (name: string, width: number): SignalSpec => ({ name, width, kind: 'port' });

/** From the USB core to the bus interface. All rest at 0. */
export const CORE_PORT_INPUTS: readonly SignalSpec[] = [
  port('core_quad', 8),
  port('core_set', 32),
  port('core_clear', 32),
  port('core_op', 3),
  port('core_fifo', 4),
  port('core_address', 13),
  port('core_wdata', 8),
  port('core_busy', 5),
  port('core_device_line', 2),
  port('core_host_line', 2),
];

/** From the bus interface to the USB core, which also reads the registers. Counts are in `FifoId` order. */
export const CORE_PORT_OUTPUTS: readonly SignalSpec[] = [
  port('core_reset', 1),
  port('core_power', 4),
  port('core_command', 1),
  port('core_rdata', 8),
  ...['ep0', 'epa', 'epb', 'epc', 'ch0', 'cha', 'chb', 'chc', 'chd', 'che'].map((fifo) =>
    port(`core_count_${fifo}`, 13),
  ),
];
