import { FifoId } from '../../spec/core-port.js';
import * as Bit from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import type { BlockContext, IdeFifoPort } from '../block.js';
import { RULES } from '../rules.js';
import { Completion } from './completion.js';
import { Port } from './fifo-registers.js';
import type { Fifo } from './fifo.js';
import { NO_FIFO, type PortSelector } from './port-selector.js';

const { IDE_Go, Dir } = Bit.IDE_Control;

/** The IDE master's side of the port selector. */
export class IdePort implements IdeFifoPort {
  readonly completion: Completion;

  constructor(
    private readonly context: BlockContext,
    private readonly selector: PortSelector,
  ) {
    const { FIFO_IDE_Cmp } = Bit.D_FIFO_IntStat;
    this.completion = new Completion(context.registers, FIFO_IDE_Cmp, Bit.MediaFIFO_IntStat.MediaIDE_Cmp);
  }

  get isJoined(): boolean {
    return this.selector.ide !== NO_FIFO;
  }

  get count(): number {
    return this.selector.ide.count;
  }

  get free(): number {
    return this.selector.ide.free;
  }

  push(word: number): void {
    this.selector.ide.write(word, 2);
  }

  pop(): number {
    const fifo = this.selector.ide;
    fifo.remove(2);
    return (fifo.peek(0) << 8) | fifo.peek(1);
  }

  complete(): void {
    this.completion.isPending = true;
  }

  /** Whether `tick` has work. */
  get hasDeferredWork(): boolean {
    return this.completion.isDue(this.selector.ide, this.fills);
  }

  tick(): void {
    this.completion.tick(this.selector.ide, this.fills);
  }

  private get fills(): boolean {
    return (this.context.registers.get(Reg.IDE_Control) & Dir) === 0;
  }
}

/** A breach if the IDE master is moving data through this FIFO the same way as the CPU bus now does. */
export function checkAgainstIde(
  { registers, rules }: BlockContext,
  fifo: Fifo,
  use: 'reads' | 'writes',
  subject: string,
): void {
  if ((fifo.ports & Port.Ide) === 0) return;
  if ((registers.get(Reg.IDE_Control) & (IDE_Go | Dir)) === (use === 'reads' ? IDE_Go | Dir : IDE_Go)) {
    rules.breach(RULES.joinExclusion, subject, `the IDE master also ${use} ${FifoId[fifo.id]}`);
  }
}
