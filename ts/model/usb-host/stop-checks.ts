import { FifoId } from '../../spec/core-port.js';
import {
  H_CHbConfig_0,
  H_CHbIntStat,
  H_CH0IntStat,
  H_CHnControl,
  H_CTL_SupportControl,
} from '../../spec/generated/bits.js';
import { Reg, type RegisterName } from '../../spec/generated/slots.js';
import { REGISTERS } from '../../spec/registers/index.js';
import type { BlockContext } from '../block.js';
import { FIFO_REGISTERS } from '../fifo/fifo-registers.js';
import { HOST_RULES } from './rules.js';

type ControlName = keyof typeof Reg & RegisterName;

const { TranGo } = H_CHbConfig_0;
// BO_SupportGo is the same bit.
const { CTL_SupportGo: SupportGo } = H_CTL_SupportControl;
const SUPPORT_CONTROLS: Partial<Record<FifoId, ControlName>> = {
  [FifoId.CH0]: 'H_CTL_SupportControl',
  [FifoId.CHa]: 'H_BO_SupportControl',
};
const { CTL_SupportCmp, CTL_SupportStop } = H_CH0IntStat;
const ENDINGS = H_CHbIntStat.ChangeCondition | H_CHbIntStat.TotalSizeCmp | CTL_SupportCmp | CTL_SupportStop;
const SETTINGS = REGISTERS.filter(({ name }) =>
  /^H_CH.(Config|MaxPktSize|TotalSize|HubAdrs|FuncAdrs|Interval|StartAdrs|EndAdrs)/.test(name),
);

/**
 * Checks that firmware leaves a stopped channel alone until its last transaction is over. It is part of the bus
 * interface, since the USB core does not see a clear of a FIFO that is empty.
 */
export class ChannelStopChecks {
  /** The status registers of the channels that firmware has stopped, and which have not reported since. */
  private readonly stopping = new Set<Reg>();

  constructor(private readonly context: BlockContext) {
    for (let id = FifoId.CH0; id <= FifoId.CHe; id++) this.watch(id);
  }

  reset(): void {
    this.stopping.clear();
  }

  /** The USB core set these status bits. */
  noteStatus(status: Reg, bits: number): void {
    if (bits & ENDINGS) this.stopping.delete(status);
  }

  private watch(id: FifoId): void {
    const { registers, rules } = this.context;
    const prefix = `H_${FifoId[id]}`;
    const status = Reg[`${prefix}IntStat` as keyof typeof Reg];
    const check = (
      name: RegisterName,
      action: string,
      applies: (written: number, next: number) => boolean,
    ): void =>
      registers.onWrite(name, (written, next) => {
        if (applies(written, next) && this.stopping.delete(status))
          rules.breach(HOST_RULES.stopFirst, name, `${FifoId[id]} was ${action} while it was still stopping`);
        return next;
      });

    const [clear, clearBit] = FIFO_REGISTERS[id].clearedBy;
    check(clear, 'cleared', (written) => (written & clearBit) !== 0);
    check('H_CHnControl', 'cleared', (written) => (written & H_CHnControl.AllFIFO_Clr) !== 0);
    for (const { name } of SETTINGS.filter((setting) => setting.name.startsWith(prefix))) {
      const slot = Reg[name as keyof typeof Reg];
      check(name as RegisterName, 'set up again', (_, next) => next !== registers.get(slot));
    }
    const watchGo = (name: ControlName, go: number): void =>
      registers.onWrite(name, (_, next) => {
        if (registers.get(Reg[name]) & ~next & go) this.stopping.add(status);
        return next;
      });
    watchGo(`${prefix}Config_0` as ControlName, TranGo);
    const support = SUPPORT_CONTROLS[id];
    if (!support) return;
    check(support, 'started again', (_, next) => (next & SupportGo) !== 0);
    watchGo(support, SupportGo);
  }
}
