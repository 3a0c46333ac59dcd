import { type Clocked, IDLE } from '../../trace/clocked.js';
import type { Random } from '../../trace/random.js';
import type { Scheduler } from '../../harness/scheduler.js';
import type { AgentHandle } from '../../harness/timeline.js';
import { CoreOp } from '../../spec/core-port.js';
import { In, Out } from '../../spec/generated/slots.js';

const NO_BYTES = new Uint8Array(0);

/** One use of the port: a register update, a run of bytes, or a commit. */
export class Request {
  op = CoreOp.None;
  fifo = 0;
  address = 0;
  /** What is pushed or written, or where popped and read bytes go. */
  bytes: Uint8Array = NO_BYTES;
  /** For a commit, what it adds to the FIFO's count. */
  delta = 0;
  quad = 0;
  set = 0;
  clear = 0;
  done: (() => void) | undefined = undefined;
}

/** Drives requests onto the core port in order, a byte or an update a cycle. */
export class RequestQueue implements Clocked {
  private requests: Request[] = [];
  /** Cycles of the first request that have been driven, the last of them in `drivenAt`. */
  private driven = 0;
  private drivenAt = -1;
  private readonly handle: AgentHandle;

  constructor(
    private readonly scheduler: Scheduler,
    private readonly noise: Random,
  ) {
    this.handle = scheduler.addAgent(this);
  }

  add(fields: Partial<Request>): void {
    this.requests.push(Object.assign(new Request(), fields));
    this.handle.wake();
  }

  /** The requests that the bus interface's outputs do not show yet. */
  outstanding(): readonly Request[] {
    const { requests } = this;
    const firstHasLanded = this.driven > 0 && this.drivenAt < this.scheduler.timeline.cycle;
    return firstHasLanded ? requests.slice(1) : requests;
  }

  clear(): void {
    this.requests = [];
    this.driven = 0;
    this.handle.wake();
  }

  tick(cycle: number): number {
    if (this.driven > 0) this.retireCycle(this.requests[0]);
    const { inputs } = this.scheduler;
    const request = this.requests[0];
    if (request === undefined) {
      inputs.drive(In.core_op, CoreOp.None);
      inputs.drive(In.core_set, 0);
      inputs.drive(In.core_clear, 0);
      return IDLE;
    }
    if (this.driven === 0) this.start(request);
    if (request.op === CoreOp.Push || request.op === CoreOp.WriteRam) {
      inputs.drive(In.core_wdata, request.bytes[this.driven]);
    }
    this.driven++;
    this.drivenAt = cycle;
    return 1;
  }

  private start({ op, fifo, address, quad, set, clear }: Request): void {
    const { inputs } = this.scheduler;
    inputs.drive(In.core_op, op);
    inputs.drive(In.core_set, set);
    inputs.drive(In.core_clear, clear);
    if ((set | clear) !== 0) inputs.drive(In.core_quad, quad);
    if (op === CoreOp.ReadRam || op === CoreOp.WriteRam) inputs.drive(In.core_address, address);
    else if (op !== CoreOp.None && op !== CoreOp.Drop) inputs.drive(In.core_fifo, fifo);
  }

  private retireCycle(request: Request): void {
    if (request.op === CoreOp.Pop || request.op === CoreOp.ReadRam) {
      const { value, unknown } = this.scheduler.outputs;
      request.bytes[this.driven - 1] =
        unknown[Out.core_rdata] === 0 ? value[Out.core_rdata] : this.noise.bits();
    }
    if (this.driven < request.bytes.length) return;
    this.requests.shift();
    this.driven = 0;
    request.done?.();
  }
}
