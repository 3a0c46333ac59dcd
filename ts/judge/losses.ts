import { REGISTER_IN_SLOT, SLOT_OF_INDEX } from '../spec/register-index.js';
import type { Rule, RuleLog } from '../spec/rules.js';
import { Reg } from '../spec/generated/slots.js';
import { findRegister } from '../spec/registers/index.js';
import { IDE_RULES } from '../model/ide/rules.js';
import { JTAG_RULES } from '../model/jtag/rules.js';
import { RULES } from '../model/rules.js';
import type { JudgeContext } from './context.js';
import type { Parts } from './parts.js';

/** Rules that count cycles. Where true times are known, those decide. */
const COUNTED_IN_CYCLES: readonly Rule[] = [RULES.strobeWidth, RULES.resetWidth];

/** Takes the model's breaches of the rules. Each makes unknown what it can touch, and the judge goes on. */
export class Losses implements RuleLog {
  /** Nothing is judged until the next reset. */
  isAllLost = false;
  /** The access under way broke the rules of the bus. */
  isAccessBroken = false;
  /** Only TRST makes the test access port known again. */
  isJtagLost = false;

  constructor(
    private readonly context: JudgeContext,
    private readonly parts: Parts,
    private readonly log: RuleLog,
    private readonly isLive: boolean,
  ) {}

  loseAll(what: string): void {
    if (!this.isAllLost) this.context.tally.lost(what);
    this.isAllLost = true;
  }

  breach(rule: Rule, subject: string, detail: string): void {
    if (this.context.hasTrueTimes && !this.isLive && COUNTED_IN_CYCLES.includes(rule)) return;
    // Where the model has lost track, it would blame firmware for its own guesses.
    const wasAllLost = this.isAllLost;
    const isCertain = this.loseWhatItTouches(rule, subject);
    if (rule.anyLatency || (isCertain && !wasAllLost)) this.log.breach(rule, subject, detail);
  }

  /** An access may have gone anywhere, or nowhere: the read's data, or the written register, is unknown. */
  loseAccess(isWrite: boolean, index: number, channel: number): void {
    const { chip } = this.context;
    const { uncertain, fifos, requests, dataBus } = this.parts;
    if (channel >= 0) requests[channel].lose();
    else if (isWrite) {
      const slots = [index & ~1, index | 1].map((at) => SLOT_OF_INDEX[at]).filter((slot) => slot >= 0);
      const isPlain = (slot: number): boolean => {
        const { masks, name } = REGISTER_IN_SLOT[slot];
        // A DMA channel acts on its settings without a hook.
        return (
          !name.startsWith('DMA') &&
          (masks.go | masks.pulse) === 0 &&
          !chip.context.registers.writeHooks[REGISTER_IN_SLOT[slot].index]
        );
      };
      if (
        slots.length === 0 ||
        !slots.every(isPlain) ||
        slots.includes(Reg.HostDeviceSel) ||
        slots.includes(Reg.ModeProtect)
      )
        return this.loseAll('everything, after a write that broke the rules of the bus');
      for (const slot of slots)
        uncertain.add(slot, REGISTER_IN_SLOT[slot].masks.rw | REGISTER_IN_SLOT[slot].masks.w1c);
    }
    if (isWrite) return;
    dataBus.read.isOpen = true;
    if (channel < 0 && dataBus.read.index < 0) fifos.lose(chip.selector.cpuRead);
  }

  /** Returns whether the model knew enough to be sure of the breach. */
  private loseWhatItTouches(rule: Rule, subject: string): boolean {
    const { chip, now } = this.context;
    const { fifos, requests, counts, ide, power } = this.parts;
    switch (rule) {
      case RULES.reservedBit:
      case RULES.onePortPower:
        return true;
      case RULES.powerState:
        return !power.isUndecided(now) || chip.power.isMoving;
      case RULES.strobeWidth:
      case RULES.busMode:
        this.isAccessBroken = true;
        return true;
      case RULES.floatingBus:
        if (findRegister(subject) || subject === 'DMA') this.isAccessBroken = true;
        else this.loseAll('everything, after a floating pin of the bus');
        return true;
      case RULES.addressHold:
      case RULES.resetWidth:
      case RULES.powerRequest:
      case RULES.ramRange:
      case RULES.ramReadBusy:
        this.loseAll(`everything, after a breach of ${rule.name}`);
        return true;
      case RULES.fifoRoom: {
        const fifo = subject === 'FIFO_Rd_0' ? chip.selector.cpuRead : chip.selector.cpuWrite;
        const wasLost = fifos.isLost(fifo) || counts.areJoinsOpen;
        fifos.lose(fifo);
        return !wasLost;
      }
      case RULES.dmaAccess: {
        const request = requests[subject.startsWith('DMA0') ? 0 : 1];
        const wasLost = request.loss !== undefined || fifos.isLost(request.channel.fifo);
        if (request.channel.isRunning) request.lose();
        else fifos.lose(request.channel.fifo);
        return !wasLost;
      }
      case RULES.joinExclusion:
      case RULES.busyPort:
        counts.areJoinsOpen ||= rule === RULES.joinExclusion && subject.endsWith('Join');
        for (const fifo of chip.bank.fifos) if (fifo.ports !== 0) fifos.lose(fifo);
        for (const request of requests) if (request.channel.isRunning) request.lose();
        if (ide.transfer.isRunning) ide.losses.loseTransfer();
        return true;
      case RULES.joinLocked:
        return requests.every(({ loss }) => loss === undefined);
      case JTAG_RULES.floatingInput:
        this.isJtagLost = true;
        return true;
      case IDE_RULES.modeChange:
      case IDE_RULES.discardWhileBusy:
        return !ide.isAnyLost;
      default: {
        const wasLost = ide.isAnyLost;
        if (!Object.values<Rule>(IDE_RULES).includes(rule)) return true;
        ide.loseAll();
        if (rule === IDE_RULES.prohibitedMode || (rule === IDE_RULES.inactive && subject === 'IDE_Control'))
          ide.losses.loseTransfer();
        return !wasLost;
      }
    }
  }
}
