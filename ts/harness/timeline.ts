import { type Clocked, IDLE } from '../trace/clocked.js';
import { InputError } from '../trace/errors.js';
import { Timers } from '../trace/timers.js';
import { type ChunkSink, Change, MAX_CHUNK_CYCLES, type Note } from '../trace/trace.js';
import type { Wires } from '../trace/wires.js';

/** Enough work to hide the hand-over to the native thread, and little enough to stay in cache. */
const CHUNK_WORDS = 8192 * Change.Size;
const MAX_AGENTS = 30;

export interface AgentHandle {
  /** Has the agent tick in the coming cycle. */
  wake(): void;
  /** Adds to the output slots whose changes wake the agent. */
  watch(slots: Iterable<number>): void;
}

/** Steps a device and its agents through the cycles in which something happens, and cuts the traces into chunks. */
export class Timeline {
  /** The cycle that runs next, which is also the number of cycles done. */
  cycle = 0;
  /** Whether something looks at the wires and the agents after each cycle in which any of them changes. */
  isPolled = false;
  readonly timers = new Timers();
  readonly sinks: ChunkSink[] = [];
  private readonly agents: Clocked[] = [];
  /** Their `tick` methods, since looking one up among many classes costs more than most ticks. */
  private readonly agentTicks: Clocked['tick'][] = [];
  private readonly agentDue: number[] = [];
  private firstAgentDue = 0;
  private deviceDue = 0;
  /** The cycle that a device which runs ahead must not reach. */
  private horizon = 0;
  private chunkStart = 0;
  private notes: Note[] = [];

  constructor(
    readonly inputs: Wires,
    readonly outputs: Wires,
    private readonly device: Clocked,
    private readonly chunkCycles = MAX_CHUNK_CYCLES,
  ) {}

  /** The agent ticks in the coming cycle, and in the one after any change of the `watched` output slots. */
  addAgent(agent: Clocked, watched: Iterable<number> = []): AgentHandle {
    if (this.agents.length === MAX_AGENTS) throw new InputError(`A run takes at most ${MAX_AGENTS} agents.`);
    const flag = 1 << this.agents.length;
    const { outputs } = this;
    this.agents.push(agent);
    this.agentTicks.push(agent.tick);
    this.agentDue.push(0);
    outputs.watch(watched, flag);
    outputs.changed |= flag;
    return { wake: () => void (outputs.changed |= flag), watch: (slots) => outputs.watch(slots, flag) };
  }

  note(text: string): void {
    this.notes.push({ cycle: this.cycle, text });
  }

  /**
   * Runs the next cycle in which something happens. It stops short, having run none, at a timer, at the end
   * of a chunk, and at `limit`. With a `limit` that has passed, it runs the very next cycle.
   */
  advance(limit: number): void {
    const { inputs, outputs } = this;
    let { cycle } = this;
    const due = this.deviceDue < this.firstAgentDue ? this.deviceDue : this.firstAgentDue;
    if (due > cycle && limit > cycle && (outputs.changed | inputs.changed) === 0) {
      const chunkEnd = this.chunkStart + this.chunkCycles;
      if (due >= limit || due >= chunkEnd || due >= this.timers.due) {
        return this.moveTo(Math.min(limit, chunkEnd, this.timers.due));
      }
      this.cycle = cycle = due;
      inputs.offset = outputs.offset = (cycle - this.chunkStart) | 0;
    }
    this.horizon = limit;
    if (outputs.changed !== 0 || cycle >= this.firstAgentDue) this.tickAgents(cycle);
    if (inputs.changed !== 0 || cycle >= this.deviceDue) {
      this.deviceDue = cycle + this.device.tick(cycle);
      inputs.changed = 0;
    }
    this.moveTo(this.cycle + 1);
  }

  /**
   * For a device, in its tick: how many cycles it may run, this one included, unless a watched output changes.
   * It leaves `cycle` at the last one that it ran.
   */
  freeCycles(): number {
    const { cycle } = this;
    if (this.outputs.changed !== 0 || this.horizon <= cycle) return 1;
    const end = Math.min(
      this.horizon,
      this.firstAgentDue,
      this.timers.due,
      this.chunkStart + this.chunkCycles,
    );
    return end > cycle ? (end - cycle) | 0 : 1;
  }

  /** Has `advance` return after the present cycle, even with a device that runs ahead. */
  yieldAfterCycle(): void {
    this.horizon = 0;
  }

  /** Hands the finished cycles to the sinks. Inputs driven for the coming cycle open the next chunk. */
  flush(): void {
    const { inputs, outputs, chunkStart: start } = this;
    const cycles = this.cycle - start;
    if (cycles === 0) return;
    const stimulus = inputs.trace;
    const end = stimulus.length;
    while (stimulus.length > 0 && stimulus.words[stimulus.length - Change.Size] === cycles) {
      stimulus.length -= Change.Size;
    }
    const done = stimulus.length;
    const notes = this.notes.filter((note) => note.cycle < this.cycle);
    this.notes = this.notes.slice(notes.length);
    this.chunkStart = this.cycle;
    try {
      const chunk = { start, cycles, stimulus, expected: outputs.trace, notes };
      for (const sink of this.sinks) sink.accept(chunk);
    } finally {
      stimulus.words.copyWithin(0, done, end);
      stimulus.length = end - done;
      for (let at = 0; at < stimulus.length; at += Change.Size) stimulus.words[at + Change.Offset] = 0;
      outputs.trace.length = inputs.offset = outputs.offset = 0;
    }
  }

  private moveTo(cycle: number): void {
    const { inputs, outputs } = this;
    const offset = (cycle - this.chunkStart) | 0;
    this.cycle = cycle;
    inputs.offset = outputs.offset = offset;
    if (offset >= this.chunkCycles || inputs.trace.length + outputs.trace.length >= CHUNK_WORDS) this.flush();
    if (cycle >= this.timers.due) this.timers.fire(cycle);
  }

  private tickAgents(cycle: number): void {
    const { agents, agentTicks, agentDue } = this;
    const woken = this.outputs.changed;
    this.outputs.changed = 0;
    let first = cycle + IDLE;
    for (let i = 0; i < agents.length; i++) {
      let due = agentDue[i];
      const areInputsUnchanged = (woken & (1 << i)) === 0;
      if (!areInputsUnchanged || cycle >= due) {
        agentDue[i] = due = cycle + agentTicks[i].call(agents[i], cycle, areInputsUnchanged);
      }
      if (due < first) first = due;
    }
    this.firstAgentDue = first;
    if (this.isPolled) this.yieldAfterCycle();
  }
}
