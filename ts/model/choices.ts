import { LATENCIES, type LatencyName } from '../spec/latencies.js';
import type { Reg } from '../spec/generated/slots.js';
import type { Fifo } from './fifo/fifo.js';
import type { CableSide, IdeParts } from './ide/cable-side.js';

/** Where the manual leaves a time or an order open, the model asks this. Lockstep answers with the nominal values. */
export interface Choices {
  /** How many cycles a step takes that starts at this edge. With 0, it ends at this same edge. */
  cycles(latency: LatencyName): number;
  /** The words that the IDE master can hold. */
  readonly ideBufferWords: number;
  /** Whether the boundary register and the captured instruction are ours. The manual lays out neither. */
  readonly knowsScanChain: boolean;
  /** Whether the RAM_Rd registers past a read's last byte hold what ours do. The manual has them ignored. */
  readonly knowsSpareRamResults: boolean;
  /** Gives what stands at the IDE cable in place of the model's own cycle generator. */
  ideMonitor?(parts: IdeParts): CableSide;
}

export const NOMINAL: Choices = {
  cycles: (latency) => LATENCIES[latency].nominal,
  ideBufferWords: LATENCIES['ide-buffer'].nominal,
  knowsScanChain: true,
  knowsSpareRamResults: true,
};

/**
 * What the model did that its outputs do not show. Within one edge the order is: accesses that start or end, the
 * blocks' statuses, the core's updates, the CPU's write, and last the FIFOs.
 */
export interface ChipEvents {
  /** `channel` is -1 for a register access. A read has had no effect yet. */
  accessStarted(isWrite: boolean, address: number, channel: number): void;
  accessEnded(isWrite: boolean): void;
  /** A register is about to take a byte, in the bits of `writable`. */
  registerWritten(index: number, byte: number, writable: number): void;
  /** Also for bits that are set already. */
  statusRaised(status: Reg, bits: number): void;
  coreUpdated(register: Reg, bits: number): void;
  /** A FIFO has taken this edge's bytes, or been cleared. `statusBits` are those that its new count raised. */
  fifoUsed(fifo: Fifo, added: number, removed: number, wasCleared: boolean, statusBits: number): void;
  /** An edge reset the chip. */
  wasReset(): void;
}
