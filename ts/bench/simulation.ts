import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Board } from '../agents/board.js';
import { Lockstep } from '../harness/check/lockstep.js';
import { MismatchError } from '../harness/check/mismatch.js';
import type { CheckSummary } from '../harness/check/summary.js';
import type { Clocked } from '../trace/clocked.js';
import type { MappedDesign, RtlConfig } from '../harness/design/index.js';
import { InputError } from '../trace/errors.js';
import type { Note, Remarks, Section } from '../trace/notes.js';
import { Scheduler } from '../harness/scheduler.js';
import type { Signal } from '../trace/signals.js';
import type { Simulator } from '../harness/simulator.js';
import { Timeline } from '../harness/timeline.js';
import type { TrueTimePins } from '../harness/true-times.js';
import { ANY_INPUT, Wires } from '../trace/wires.js';
import { BusInterface } from '../model/bus-interface.js';
import { Lacks } from '../model/lacks.js';
import { BUS_TIMES, type Cvdd } from '../spec/cpu.js';
import { Out } from '../spec/generated/slots.js';
import { CHIP_SIGNALS } from '../spec/signal-table.js';
import { Activity, ACTIVITY_SECTION } from './activity.js';
import { BreachLog } from './breaches.js';
import { CallSites } from './call-sites.js';
import { rtlAlone } from './devices.js';
import type { Target } from './environment.js';
import { explainMismatch } from './explain-mismatch.js';
import { Missing, type MissingSignalError } from './missing-signals.js';
import type { Settings } from './options.js';
import type { Probe } from './probes.js';
import { mergeRemarks } from './sections.js';
import { rtlSeed, type BenchPlace } from './test-scope.js';
import { UsbPorts } from './usb.js';
import { FOLLOW_CHUNK_CYCLES, Following } from './following.js';

/** What a bench did. Plain data, fit for JSON. */
export interface BenchSummary extends Remarks {
  readonly target: Target;
  readonly seed: number;
  readonly cycles: number;
  /** How many breaches of the manual's rules there were. */
  readonly breaches: number;
  /** How much was compared. Only `lockstep` and `follow` have it. */
  readonly check?: CheckSummary;
  /** @internal */
  readonly probes: Readonly<Record<string, unknown>>;
}

const TIMES_UNCHECKED: Note = {
  kind: 'unchecked',
  text: 'the times of §8.4, since this target sees the pins once a cycle. Use the target follow.',
};

/** Idle cycles at the end, in which the effects of the last write show. */
const SETTLE_CYCLES = 16;

/** One run from power-on to its verdict: the chip, on any target, under a scheduler. */
export class Simulation implements Clocked {
  /** Those not yet finished, so that a process that is told to stop can complete their waveforms. */
  static readonly open = new Set<Simulation>();
  readonly scheduler: Scheduler;
  readonly board: Board;
  readonly breaches: BreachLog;
  readonly sites: CallSites;
  readonly usb: UsbPorts;
  readonly missing: Missing;
  /** Only under `follow`, for a design with `timing`. */
  readonly trueTimes: { readonly pins: TrueTimePins; readonly cvdd: Cvdd } | undefined;
  private whenDrained: () => () => boolean = () => () => true;
  private readonly closers: (() => void)[] = [];
  private readonly notes = new Map<string, Note>();
  private readonly figures: (() => Remarks)[] = [];
  private mismatchToLocate: number | undefined;
  /** The tasks of `spawn` that have not ended. */
  private spawned = 0;
  private stillAwaited = '';
  private finishing: Promise<BenchSummary> | undefined;
  private readonly timeline: Timeline;
  private readonly device: Clocked;
  private readonly simulator: Simulator | undefined;
  private readonly lockstep: Lockstep | undefined;
  private readonly following: Following | undefined;
  private readonly limits: { budget: number };
  private readonly probeResults: Record<string, unknown> = {};

  constructor(
    readonly settings: Settings,
    readonly place: BenchPlace,
    private readonly design: MappedDesign | undefined,
    private readonly probes: ReadonlyMap<string, Probe>,
    config: Pick<RtlConfig, 'top' | 'lacks'> | undefined = design?.config,
  ) {
    const { target, seed, budget, rules, environment, maxMismatches } = settings;
    const inputs = new Wires(CHIP_SIGNALS.inputs, ANY_INPUT);
    const outputs = new Wires(CHIP_SIGNALS.outputs);
    const chunkCycles = Math.min(settings.chunkCycles, target === 'follow' ? FOLLOW_CHUNK_CYCLES : Infinity);
    const timeline = (this.timeline = new Timeline(inputs, outputs, this, chunkCycles));
    const sites = (this.sites = new CallSites(environment.locate));
    const rank = (error: unknown): unknown => this.rank(error);
    const onOperation =
      target === 'lockstep' || target === 'follow' ? () => sites.capture(timeline.cycle) : undefined;
    this.scheduler = new Scheduler(
      timeline,
      (this.limits = { budget, rank, onOperation } as { budget: number }),
    );
    this.board = new Board(this.scheduler, seed);
    this.breaches = new BreachLog(settings, this);
    const lacks = Lacks.of(config?.lacks);
    const hasCorePort = !lacks.includes('usb') && design?.inputs.has('core_op') !== false;
    this.usb = new UsbPorts(this.board, this.breaches, hasCorePort);
    for (const { onUsbPacket } of probes.values()) if (onUsbPacket) this.usb.observe(onUsbPacket);
    this.missing = new Missing(config?.top ?? 'The model', design, lacks, inputs);
    for (const note of lacks.notes) this.addNote(note);
    if (design?.config.timing && target !== 'follow') this.addNote(TIMES_UNCHECKED);
    this.simulator = design && this.startRtl(design);
    const onLackedUse = (entry: string): never => {
      throw this.missing.part(entry);
    };
    const wiredBus = settings.cpu.bus;
    const model = (shown: Wires): Clocked => {
      const chip = new BusInterface(inputs, shown, this.breaches, wiredBus);
      chip.power.crystalHz = settings.crystalHz;
      return chip.leaveOut(lacks, onLackedUse).followReads(this.board.cpuReads.wasReadAs);
    };
    const checks = design && {
      ...design,
      compared: lacks.isEmpty ? design.compared : lacks.outputsLeft(design.compared),
      maxMismatches,
    };
    try {
      const needsModel =
        target === 'rtl' && (rules !== 'off' || !lacks.isEmpty || !!this.simulator!.setCrystal);
      const rtl =
        target === 'rtl' || target === 'follow'
          ? rtlAlone(design!, this.simulator!, timeline, needsModel ? model : undefined)
          : undefined;
      this.device = rtl ?? model(outputs);
      if (target === 'lockstep') this.lockstep = new Lockstep(CHIP_SIGNALS, this.simulator!, checks);
      if (target === 'follow') {
        const pins = rtl!.loop.trueTimes;
        this.trueTimes = pins && { pins, cvdd: design!.config.cvdd };
        const following = (this.following = new Following(
          design!,
          this.scheduler,
          { checks: checks!, wiredBus, crystalHz: settings.crystalHz, leastLowNs: this.leastLowNs },
          { breach: (...breach) => this.breaches.judged(...breach), usedLacked: onLackedUse },
          hasCorePort,
          this.simulator!,
          pins?.record(),
        ));
        this.figures.push(() => following.remarks);
        this.onClose(() => following.close());
      }
    } catch (error) {
      this.simulator?.close();
      throw error;
    }
    if (this.lockstep) {
      const activity = new Activity(this.lockstep.comparedBits(Out.CD));
      timeline.sinks.push(activity);
      this.addSection(ACTIVITY_SECTION, () => ({ ...activity.figures }));
    }
    // The check comes last, so that probes still get the chunk in which it throws.
    const check = this.lockstep ?? this.following;
    timeline.sinks.push(...probes.values(), ...(check ? [check] : []));
    Simulation.open.add(this);
  }

  get cycle(): number {
    return this.timeline.cycle;
  }

  /** The chip's clock edge. */
  tick(cycle: number): number {
    this.missing.checkInputs();
    this.following?.supplyOutputs();
    const idle = this.device.tick(cycle);
    // RTL in a closed loop may have run ahead.
    const contention = this.board.findContention(this.timeline.cycle);
    if (contention) this.failAfterCycle(contention);
    return idle;
  }

  /** A register's value in the judge's model, where the RTL does not show it. */
  unmappedRegister(signal: Signal): number | undefined {
    if (!this.following || this.design!.outputs.has(signal.name)) return undefined;
    this.throwUnseenFailure();
    return this.following.register(signal.slot);
  }

  /** Lets the present cycle end first, so that the RTL is compared in it too. */
  failAfterCycle(error: Error): void {
    this.scheduler.after(1, () => this.scheduler.fail(error));
  }

  /** Has `finish` wait for queued accesses. `mark` returns what holds once those queued so far have ended. */
  drainBeforeFinish(mark: () => () => boolean): void {
    this.whenDrained = mark;
  }

  /** Calls `close` when the run ends. */
  onClose(close: () => void): void {
    this.closers.push(close);
  }

  /** Starts a task that may outlast the testbench. If it throws, the run fails. */
  spawn<T>(task: () => Promise<T>): Promise<T> {
    this.spawned++;
    const running = (async () => task())();
    running.then(
      () => this.spawned--,
      (error: unknown) => this.scheduler.fail(error),
    );
    return running;
  }

  /** What was still awaited at the end, where no spawned task accounts for it. */
  get abandoned(): string {
    return this.stillAwaited;
  }

  /** The cycle of a mismatch that came too late in the run to have a testbench line. */
  get unlocatedMismatch(): number | undefined {
    return this.mismatchToLocate;
  }

  /** Spares the rerun that would look for the mismatch's testbench line. */
  leaveMismatchUnlocated(): void {
    this.mismatchToLocate = undefined;
  }

  /** Throws what every operation would now reject with. */
  assertRunning(): void {
    if (this.scheduler.failure) throw this.scheduler.failure.error;
  }

  /** Fails the run if a testbench looks at an output that the design lacks. */
  assertHas(signal: Signal): void {
    // Where the model runs, a testbench may look into it.
    const isModelRegister = signal.kind === 'register' && (this.lockstep ?? this.following);
    this.skipFor(this.missing.partOf(signal) ?? (isModelRegister ? undefined : this.missing.output(signal)));
    this.assertRunning();
  }

  /** Ends the run, if the testbench has used something that the design lacks. */
  skipFor(missing: MissingSignalError | undefined): void {
    if (missing) this.scheduler.fail(missing);
  }

  /** Fails the run if the design cannot be joined to the USB core, which under target 'rtl' reads its registers. */
  assertHasUsb(): void {
    for (const name of ['core_rdata', 'D_Reset']) this.assertHas(CHIP_SIGNALS.outputs.get(name));
  }

  /** Waits for the RTL to catch up, and throws a failure that no call has had the chance to. */
  throwUnseenFailure(): void {
    if (this.scheduler.failure) return;
    try {
      this.catchUp();
    } catch (error) {
      this.scheduler.fail(error);
    }
    this.assertRunning();
  }

  /** Has a judge that lags reach the present cycle. A failure that it finds comes out of the next operation. */
  catchUpQuietly(): void {
    if (!this.following || this.scheduler.failure) return;
    try {
      this.catchUp();
    } catch (error) {
      this.scheduler.fail(error);
    }
  }

  /** Gives the verdict, the same one every time. */
  finish(): Promise<BenchSummary> {
    return (this.finishing ??= this.runOut().then(() => {
      const { failure } = this.scheduler;
      this.scheduler.stop(new InputError('This bench has finished, and cannot be used any more.'));
      const [closeError] = this.close(failure);
      if (failure || closeError) throw failure ? failure.error : closeError;
      return this.summary();
    }));
  }

  /** Frees everything, whatever fails, and returns what did. */
  close(failure: { readonly error: unknown } | undefined): unknown[] {
    if (!Simulation.open.delete(this)) return [];
    const finishProbes = [...this.probes].map(([name, probe]) => () => {
      const result = probe.finish(failure);
      if (result !== undefined) this.probeResults[name] = result;
    });
    return [() => this.simulator?.close(), ...finishProbes, ...this.closers].flatMap((close) => {
      try {
        close();
        return [];
      } catch (error) {
        return [error];
      }
    });
  }

  /** Adds a sentence to the verdict. */
  addNote(note: Note): void {
    this.notes.set(note.text, note);
  }

  /** Adds figures to the verdict. They are asked for at the end, also after a failure; undefined leaves them out. */
  addSection<Figures>(section: Section<Figures>, figures: () => Figures | undefined): void {
    this.figures.push(() => ({ sections: { [section.name]: figures() } }));
  }

  summary(): BenchSummary {
    const { target, seed } = this.settings;
    const { cycle: cycles, breaches, probeResults: probes } = this;
    const notes = [...(this.design?.notes ?? []), ...this.notes.values()];
    const remarks = mergeRemarks([{ notes }, ...this.figures.map((ask) => ask())]);
    return { target, seed, cycles, breaches: breaches.count, check: this.checkSummary(), ...remarks, probes };
  }

  private checkSummary(): CheckSummary | undefined {
    return (this.lockstep ?? this.following)?.summary();
  }

  private get mayHaveOwnLatencies(): boolean {
    return this.lockstep !== undefined && this.settings.rtl !== undefined;
  }

  /** The shortest strobe at the design's supply, where strobes come with true times. */
  private get leastLowNs(): number | undefined {
    return this.trueTimes && BUS_TIMES[this.trueTimes.cvdd]['shortest-strobe'].strobe;
  }

  private startRtl(design: MappedDesign): Simulator {
    const { skipSettled, crystalHz, environment } = this.settings;
    const seed = rtlSeed(this.settings, this.place);
    const options = { seed, skipSettled, crystalHz, coverage: this.probes.get('coverage')?.lineData };
    if (!environment.waves) return design.start(options);
    mkdirSync(this.place.directory, { recursive: true });
    return design.start({ ...options, waves: join(this.place.directory, 'rtl.fst') });
  }

  private async runOut(): Promise<void> {
    const { scheduler, lockstep } = this;
    const settle = SETTLE_CYCLES + (lockstep?.skewCycles ?? this.following?.settleCycles ?? 0);
    this.sites.stop();
    try {
      await scheduler.until(this.whenDrained(), 'the queued accesses to end');
      this.limits.budget += settle;
      await scheduler.wait(settle);
      // Tasks that the last cycle resumed get to their next await first.
      await new Promise((resolve) => process.nextTick(resolve));
      if (this.spawned === 0) this.stillAwaited = scheduler.awaited;
      this.timeline.flush();
      lockstep?.finish();
      this.following?.drain();
    } catch (error) {
      scheduler.fail(error);
    }
  }

  private catchUp(): void {
    this.timeline.flush();
    (this.lockstep ?? this.following)?.drain();
  }

  /** The RTL runs behind the model, so a mismatch from before this failure may still be on its way. */
  private rank(error: unknown): unknown {
    let first = error;
    try {
      this.catchUp();
    } catch (earlier) {
      first = earlier;
    }
    if (first instanceof MismatchError && (this.lockstep ?? this.following)) {
      if (!this.sites.covers(first.cycle)) this.mismatchToLocate = first.cycle;
      explainMismatch(
        first,
        this.place,
        this.sites.find(first.cycle),
        this.checkSummary()!,
        this.mayHaveOwnLatencies,
      );
    }
    return first;
  }
}
