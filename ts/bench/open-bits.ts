import type { MappedDesign } from '../harness/design/index.js';
import { Follow } from '../judge/follow.js';
import { Judge } from '../judge/judge.js';
import { View } from '../judge/pending-changes.js';
import { Lacks } from '../model/lacks.js';
import type { BusMode } from '../spec/cpu.js';
import { Out } from '../spec/generated/slots.js';
import { CHIP_SIGNALS } from '../spec/signal-table.js';
import { Level, Levels } from '../trace/levels.js';
import { type Chunk, Trace } from '../trace/trace.js';
import type { Recorder } from './recording.js';

const { outputs } = CHIP_SIGNALS;

/** A judge that copies the RTL's outputs to a trace, with the bits unknown that it does not hold the RTL to. */
class OpenBitsMarker extends Judge {
  readonly marked = new Trace();
  chunkStart = 0;
  private readonly written = new Levels(outputs.slots);
  private readonly slots = Array.from({ length: outputs.slots }, (_, slot) => slot);
  /** By slot: the bits that the model had open, and until when the RTL, which lags, may still have. */
  private readonly lagging = new Int32Array(outputs.slots);
  private readonly lagsUntil = new Float64Array(outputs.slots);
  private nextLook = 0;

  override advanceTo(time: number): void {
    while (this.nextLook < time) {
      super.advanceTo(Math.max(this.now, this.nextLook));
      this.mark();
    }
    super.advanceTo(time);
  }

  override step(): void {
    super.step();
    this.mark();
  }

  private mark(): void {
    const { rtl, now, written } = this;
    this.nextLook = Infinity;
    for (const slot of this.slots) {
      if (now > 0 && this.judged[slot] === 0 && outputs.bySlot[slot].kind === 'register') continue;
      const z = rtl.z[slot];
      const unknown = (rtl.unknown[slot] | ~this.judged[slot] | this.openIn(slot)) & outputs.mask(slot) & ~z;
      const value = rtl.value[slot] & ~unknown & ~z;
      const at = slot * Level.Size;
      const { words } = written;
      if (
        words[at + Level.Value] === value &&
        words[at + Level.Unknown] === unknown &&
        words[at + Level.Z] === z
      )
        continue;
      words.set([value, unknown, z], at);
      this.marked.add(now - this.chunkStart, slot, value, unknown, z);
    }
  }

  private openIn(slot: number): number {
    const { model, rtl, now, lagging, lagsUntil, dataBus } = this;
    if (slot === Out.CD) {
      const { isReading, read } = dataBus;
      if (!isReading || read.isOpen) return -1;
      const validFrom = Math.floor(read.startedAt + this.times.mostCycles('trdf'));
      if (now >= validFrom) return (this.chip.bus.readData >>> 16) | ~read.lanes;
      this.nextLook = Math.min(this.nextLook, validFrom);
      return -1;
    }
    const isIdle = (one: Out, other: Out): boolean => (rtl.value[one] & rtl.value[other]) !== 0;
    if (slot === Out.HDA && isIdle(Out.XHCS0, Out.XHCS1)) return -1;
    if (slot === Out.HDD && isIdle(Out.XHIOW, Out.XHDMACK)) return -1;
    const isOnCable = slot === Out.HDA || slot === Out.HDD;
    const open = (isOnCable ? 0 : model.unknown[slot]) | this.openBits(slot, now, View.Level);
    if (now >= lagsUntil[slot]) lagging[slot] = 0;
    if (lagging[slot] & ~open && lagsUntil[slot] === Infinity) lagsUntil[slot] = now + this.settleCycles;
    if (open & ~lagging[slot] || (open !== 0 && open === lagging[slot])) lagsUntil[slot] = Infinity;
    lagging[slot] |= open;
    // Some bits are open for a time, whose end is no step.
    if (lagging[slot] & ~model.unknown[slot])
      this.nextLook = Math.min(
        this.nextLook,
        Math.max(now + 1, Math.min(lagsUntil[slot], now + LOOK_CYCLES)),
      );
    return lagging[slot];
  }
}

/** How late the end of an open time may be noticed. */
const LOOK_CYCLES = 1024;

/** Gives a recorder the RTL's own responses, less what the manual leaves open. The run's judge approves them. */
export function withOpenBitsUnknown(recorder: Recorder, design: MappedDesign, wiredBus: BusMode): Recorder {
  const lacks = Lacks.of(design.config.lacks);
  const marker = new OpenBitsMarker({
    checks: { ...design, compared: lacks.outputsLeft(design.compared) },
    latencies: design.config.latencies,
    lacks,
    onLackedUse: (entry) => {
      throw new Error(`The design lacks ${entry}.`);
    },
    rules: { breach() {} },
    wiredBus,
  });
  const follow = new Follow(marker);
  let stopped: { error: unknown } | undefined;
  return {
    accept(chunk: Chunk) {
      if (stopped) return;
      marker.chunkStart = chunk.start;
      marker.marked.length = 0;
      try {
        follow.accept(chunk);
      } catch (error) {
        // The run's own judge meets the same, and reports it.
        stopped = { error };
        return;
      }
      recorder.accept({ ...chunk, expected: marker.marked });
    },
    finish(failure) {
      const path = recorder.finish(failure ?? stopped);
      if (stopped && !failure) throw stopped.error;
      return path;
    },
  };
}
