import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { ChunkSink } from '../trace/trace.js';
import { CHIP_SIGNALS } from '../spec/signal-table.js';
import type { Settings } from './options.js';
import { shortPath } from './reproduce.js';
import type { BenchPlace } from './test-scope.js';
import type { UsbObserver } from './usb.js';

/** Watches one bench from cycle 0, through its chunks. Under target `'rtl'`, `expected` is what the RTL did. */
export interface Probe extends ChunkSink {
  /** Gets every packet on both USB cables. It is called without `this`. */
  readonly onUsbPacket?: UsbObserver;
  /** A file for the RTL to write its line coverage to. */
  readonly lineData?: string;
  /**
   * Called once after the last chunk, whether the run failed or not. What it returns must be fit for JSON; it
   * appears under the probe's name in the bench's summary and in results.json.
   */
  finish(failure: { readonly error: unknown } | undefined): unknown;
}

/** Returns nothing where the run has not asked for this probe. */
type ProbeFactory = (settings: Settings, place: BenchPlace) => Promise<Probe | undefined>;

const PROBES: Record<string, ProbeFactory> = {
  async waves({ environment }, { directory }) {
    if (!environment.waves) return undefined;
    const { VcdSink } = await import('../formats/vcd/writer.js');
    mkdirSync(directory, { recursive: true });
    const sink = new VcdSink(join(directory, 'bench.vcd'), CHIP_SIGNALS);
    return { accept: (chunk) => sink.accept(chunk), finish: () => (sink.close(), shortPath(directory)) };
  },
  async pcap({ pcap }, { directory }) {
    if (!pcap) return undefined;
    return { accept() {}, ...(await import('./usb-pcap.js')).startPcaps(pcap === true ? directory : pcap) };
  },
  async vector({ environment, target, seed, rtl, cpu }, place) {
    // A bench that chooses its own target or RTL does not belong in the set.
    const isOfSet = target === environment.target && (target === 'model' || rtl === environment.rtl);
    if (!environment.record || !isOfSet) return undefined;
    const recorder = (await import('./recording.js')).startRecording(
      environment.record,
      place,
      seed,
      target === 'model' ? undefined : 'rtl',
    );
    if (target === 'model') return recorder;
    const design = await (await import('./design.js')).buildRtl(rtl, false);
    return (await import('./open-bits.js')).withOpenBitsUnknown(recorder, design, cpu.bus);
  },
};

/** Has every later bench of this process ask for the probe. */
export function addProbe(name: string, start: ProbeFactory): void {
  PROBES[name] = start;
}

export async function startProbes(settings: Settings, place: BenchPlace): Promise<Map<string, Probe>> {
  const started = new Map<string, Probe>();
  for (const [name, start] of Object.entries(PROBES)) {
    const probe = await start(settings, place);
    if (probe) started.set(name, probe);
  }
  return started;
}
