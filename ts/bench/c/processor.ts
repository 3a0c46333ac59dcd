import type { CpuAgent } from '../../agents/cpu/cpu-agent.js';
import type { Pending, Scheduler } from '../../harness/scheduler.js';
import { CLOCK_HZ } from '../../spec/pins.js';
import { CHIP_SIGNALS } from '../../spec/signal-table.js';
import { formatTime } from '../../trace/duration.js';
import { TimeoutError } from '../../trace/errors.js';
import type { Bench } from '../bench.js';
import type { CallSite } from '../call-sites.js';
import { MailboxSlot, Request } from './addon.js';
import { CBus } from './bus.js';
import { adviseOnCrash, describeCrash, FirmwareError } from './errors.js';
import { InterruptSources } from './interrupts.js';
import type { CSettings } from './options.js';
import type { Program } from './program.js';
import { Services } from './services.js';

const NO_ARGUMENTS = new BigInt64Array(0);
const NS_A_CYCLE = 1e9 / CLOCK_HZ;
const toCycles = (ns: number): number => Math.max(1, Math.ceil(ns / NS_A_CYCLE - 1e-6));

/** One call into C, by the testbench or as an interrupt, on a coroutine of its own. */
interface Task {
  readonly coroutine: number;
  readonly isHandler: boolean;
  /** The call stack of its last request. */
  site: number;
  /** The cycles that it has computed for since it last did anything else, or was interrupted. */
  computed: number;
  handlersRun: number;
}

/**
 * The CPU that runs a firmware. Tasks take turns wherever time passes, but a handler, or a task that has masked
 * interrupts, keeps the CPU to itself.
 */
export class Processor {
  readonly interrupts: InterruptSources;
  private readonly scheduler: Scheduler;
  private readonly bus: CBus;
  private readonly services: Services;
  private readonly spareCoroutines: number[] = [];
  private coroutines = 0;
  private xintHandler: number | undefined;
  private isMasked = false;
  private isInHandler = false;
  private handlersRun = 0;
  /** The task that has the CPU to itself. */
  private owner: Task | undefined;
  /** Tasks that wait for the CPU, and those that wait for an interrupt. */
  private readonly blocked: Pending<void>[] = [];
  private readonly sleeping: Pending<void>[] = [];

  constructor(
    private readonly bench: Bench,
    private readonly program: Program,
    private readonly settings: CSettings,
  ) {
    const { simulation } = bench;
    this.scheduler = simulation.scheduler;
    this.bus = new CBus(bench.cpu as CpuAgent);
    this.services = new Services(bench, program, settings);
    const dispatch = (): void => this.dispatch();
    this.interrupts = new InterruptSources(
      simulation,
      bench.bus.settings,
      settings.interruptLatency,
      dispatch,
    );
    simulation.sites.addFirmware((cycle) => this.accessIn(cycle));
    simulation.onClose(() => this.services.flushConsole());
  }

  /** Without a handler, XINT only ends `cosim_wait_for_interrupt`. */
  connectXint(handler: number | undefined): void {
    this.bench.simulation.assertHas(CHIP_SIGNALS.outputs.get('XINT'));
    this.xintHandler ??= handler;
    this.interrupts.watchXint();
  }

  /** Runs a C function to its end. Whatever goes wrong in it fails the run. */
  async run(address: number, values: BigInt64Array, isHandler = false): Promise<number> {
    const { scheduler, bus, program } = this;
    const { native, mailbox } = program;
    const { timeline } = scheduler;
    const { accessCost } = this.settings;
    const coroutine = this.spareCoroutines.pop() ?? this.coroutines++;
    const task: Task = { coroutine, isHandler, site: -1, computed: 0, handlersRun: 0 };
    native.start(coroutine, address, values);
    if (isHandler) this.owner = task;
    try {
      for (let answer: unknown = 0; ;) {
        while (this.mustWait(task))
          await this.waitIn(this.blocked, 'the C code to leave a handler or unmask');
        if (scheduler.failure) throw scheduler.failure.error;
        mailbox[MailboxSlot.Coroutine] = coroutine;
        mailbox[MailboxSlot.Answer] = (answer as number | undefined) ?? 0;
        native.resume();
        const request: Request = mailbox[MailboxSlot.Request] | 0;
        if (request === Request.Returned) return this.end(task, mailbox[MailboxSlot.A]);
        const a = mailbox[MailboxSlot.A];
        const b = mailbox[MailboxSlot.B];
        const c = mailbox[MailboxSlot.C];
        task.site = mailbox[MailboxSlot.Site];
        if (request === Request.Read || request === Request.Write) {
          task.computed = 0;
          if (accessCost > 0) await scheduler.wait(accessCost);
          // An interrupt that came meanwhile goes first, since the access has not begun.
          while (this.mustWait(task)) await this.waitIn(this.blocked, 'the C code to leave a handler');
          answer = await bus.begin(
            a,
            b,
            request === Request.Write ? c : undefined,
            task.site,
            timeline.cycle,
          );
          bus.ended(timeline.cycle);
        } else {
          answer = this.serve(task, request, a, b, c);
          if (answer instanceof Promise) answer = await answer;
        }
      }
    } catch (error) {
      throw this.failWith(error, task);
    }
  }

  /** Answers every request but an access. */
  private serve(task: Task, request: Request, a: number, b: number, c: number): unknown {
    const { scheduler, services, interrupts } = this;
    const fail = (what: string): FirmwareError => this.errorIn(task, what);
    switch (request) {
      case Request.Computed:
        return this.compute(task, a);
      case Request.Delay:
        if (a < 0) throw fail(`asked for a delay of ${a} ns`);
        task.computed = 0;
        return scheduler.wait(toCycles(a), `a delay of ${a} ns to pass`);
      case Request.Time:
        return Math.round(scheduler.timeline.cycle * NS_A_CYCLE);
      case Request.Mask:
        return this.mask(task, a !== 0);
      case Request.WaitForInterrupt:
        return this.sleep(task);
      case Request.TimerStart:
        if (a <= 0 || b === 0) throw fail('started a timer without a period or without a handler');
        return interrupts.startTimer(toCycles(a), b);
      case Request.TimerStop:
        return interrupts.stopTimer(a);
      case Request.Callback:
        return this.callBack(task, a, b);
      case Request.Print:
        return services.print(a, b);
      case Request.Failed:
        throw fail(this.program.text(a, b));
      case Request.Crashed:
        throw this.errorIn(task, describeCrash(a, b, c !== 0), adviseOnCrash(a, b, this.settings.base));
      default:
        task.computed = 0;
        return services.dma(request, a, b, c, fail);
    }
  }

  private compute(task: Task, cycles: number): Promise<void> {
    if (task.handlersRun !== this.handlersRun) task.computed = 0;
    task.handlersRun = this.handlersRun;
    task.computed += cycles;
    if (task.computed <= this.settings.loopLimit) return this.scheduler.wait(cycles, 'a loop to end');
    const time = formatTime(this.settings.loopLimit, CLOCK_HZ);
    const advice = 'To idle, call cosim_wait_for_interrupt(); to compute for longer, raise loopLimit.';
    throw this.errorIn(task, `is in an endless loop: ${time} with no access, delay or interrupt`, advice);
  }

  /** The CPU is free meanwhile, so that the callback can call into C. */
  private callBack(task: Task, index: number, values: number): number | Promise<number> {
    const { owner } = this;
    if (owner !== task) return this.services.callBack(index, values);
    this.owner = undefined;
    const answer = this.services.callBack(index, values);
    const restoreOwner = (): void => void (this.owner = owner);
    return typeof answer === 'number' ? (restoreOwner(), answer) : answer.finally(restoreOwner);
  }

  private mask(task: Task, isMasked: boolean): number {
    // Handlers do not nest, whatever they ask for.
    if (task.isHandler) return 0;
    const wasUnmasked = this.isMasked ? 0 : 1;
    this.isMasked = isMasked;
    if (isMasked) this.owner = task;
    else this.release();
    return wasUnmasked;
  }

  private sleep(task: Task): Promise<void> {
    const { interrupts } = this;
    if (task.isHandler) throw this.errorIn(task, 'waited for an interrupt inside a handler');
    task.computed = 0;
    if (this.xintHandler === undefined && !this.bench.lacks('XINT')) this.connectXint(undefined);
    if (interrupts.isXintPending || interrupts.pendingTimer) return this.scheduler.wait(1);
    const woken = this.waitIn(this.sleeping, 'an interrupt');
    return this.owner === task ? this.sleepMasked(task, woken) : woken;
  }

  /** An idle loop spends nearly all its time here, and must not keep the testbench's calls out. */
  private async sleepMasked(task: Task, woken: Promise<void>): Promise<void> {
    this.release();
    await woken;
    while (this.mustWait(task)) await this.waitIn(this.blocked, 'the C code to leave a handler or unmask');
    this.mask(task, true);
  }

  private end(task: Task, result: number): number {
    this.spareCoroutines.push(task.coroutine);
    if (this.owner === task && !task.isHandler) this.release();
    return result;
  }

  private release(): void {
    this.owner = undefined;
    for (const pending of this.blocked.splice(0)) pending.resolve();
    this.dispatch();
  }

  /** Wakes the tasks that sleep, and starts a handler, if an interrupt is pending. */
  private dispatch(): void {
    const { isXintPending, pendingTimer: timer } = this.interrupts;
    if (!isXintPending && !timer) return;
    for (const pending of this.sleeping.splice(0)) pending.resolve();
    const isXint = isXintPending && this.xintHandler !== undefined && !timer;
    if (this.isMasked || this.isInHandler || !(isXint || timer)) return;
    this.isInHandler = true;
    // The handler's own task takes over once this cycle is done.
    this.owner = { coroutine: -1, isHandler: true, site: -1, computed: 0, handlersRun: 0 };
    if (timer) timer.isPending = false;
    void this.bench.simulation.spawn(async () => {
      await this.scheduler.wait(0);
      await this.run(timer ? timer.handler : this.xintHandler!, NO_ARGUMENTS, true);
      this.handlersRun++;
      this.isInHandler = false;
      if (isXint) this.interrupts.restartLatency();
      this.release();
    });
  }

  private mustWait(task: Task): boolean {
    return this.owner !== undefined && this.owner !== task;
  }

  private waitIn(queue: Pending<void>[], what: string): Promise<void> {
    const pending = this.scheduler.begin<void>(what);
    queue.push(pending);
    return pending.promise;
  }

  private locate({ site }: Task): CallSite | undefined {
    return site < 0 ? undefined : this.program.locate(site);
  }

  private errorIn(task: Task, what: string, advice?: string): FirmwareError {
    return new FirmwareError(what, this.scheduler.timeline.cycle, this.locate(task), advice);
  }

  /** A C function cannot be unwound, so the run cannot go on. Returns the run's first failure. */
  private failWith(error: unknown, task: Task): unknown {
    const site = error instanceof TimeoutError ? this.locate(task) : undefined;
    if (site && error instanceof Error) {
      error.message += ` ${task.isHandler ? 'A handler of the' : 'The'} C code was at ${site.text}.`;
      error.stack = `${error.name}: ${error.message}\n${site.frames}`;
    }
    this.scheduler.fail(error);
    return this.scheduler.failure!.error;
  }

  private accessIn(cycle: number): CallSite | undefined {
    const access = this.bus.callSiteAt(cycle);
    const site = access && this.program.locate(access.site);
    return site && access.cyclesBefore > 0
      ? { ...site, text: `${site.text} (the last access before)` }
      : site;
  }
}
