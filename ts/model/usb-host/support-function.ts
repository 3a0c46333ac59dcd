import { H_CH0IntStat, H_CHbConfig_0, H_CTL_SupportControl } from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import type { PacketBuffer } from './buffers.js';
import type { Channel, Ending } from './channel.js';
import type { Tid } from './channel-registers.js';
import { type HostContext, readField, writeField } from './context.js';
import { HOST_RULES } from './rules.js';

// The two support functions have their fields and statuses in the same bits.
const { CTL_SupportState: STATE, CTL_SupportGo: GO } = H_CTL_SupportControl;
const { CTL_SupportCmp: COMPLETED, CTL_SupportStop: STOPPED, TotalSizeCmp } = H_CH0IntStat;

/** CTL_SupportState and BO_TransportState. */
export enum Phase {
  Idle,
  Command,
  Data,
  Status,
}

export interface PhaseTransfer {
  readonly tid: Tid;
  readonly length: number;
  readonly toggle: boolean;
  readonly buffer?: PacketBuffer;
}

/** Runs a command, its data and its status on one channel, with abort and resume (§6.3.4.3, §6.3.8). */
export abstract class SupportFunction {
  private isRunning = false;
  private isAborting = false;
  /** The phase whose TotalSize the channel's registers hold, so that it can be resumed. */
  private resumablePhase = Phase.Idle;
  /** The fields that firmware must not write, as the hardware last left them. */
  private lastOwnedFields = '';

  constructor(
    protected readonly context: HostContext,
    protected readonly channel: Channel,
    readonly control: Reg,
  ) {}

  /** Reads the SETUP packet or the CBW, and calls back when it is there. */
  protected abstract loadCommand(ready: () => void): void;
  /** The channel's settings for a stage or a transport. */
  protected abstract transferFor(phase: Phase, isResumed: boolean): PhaseTransfer;
  protected abstract get dataLength(): number;
  protected onProgress(): void {}
  protected isStatusGood(): boolean {
    return true;
  }

  reset(): void {
    this.isRunning = false;
    this.resumablePhase = Phase.Idle;
  }

  readonly onGoChange = (): void => {
    const { port } = this.context;
    const isGo = readField(port, this.control, GO) !== 0;
    if (isGo === this.isRunning) return;
    if (this.isRunning) {
      this.isAborting = true;
      return this.channel.stop();
    }
    if (this.channel.isActive) this.breach('TranGo was already set.');
    const state: Phase = readField(port, this.control, STATE);
    this.isRunning = this.channel.isOwnedBySupport = true;
    this.isAborting = false;
    this.lastOwnedFields = '';
    this.loadCommand(() => {
      const isResumed =
        state !== Phase.Idle && state === this.resumablePhase && this.channel.registers.totalSize > 0;
      this.startPhase(state || Phase.Command, isResumed, false);
    });
  };

  /** Call it when one of the channel's registers changes. */
  checkRegisters(): void {
    if (!this.isRunning || this.lastOwnedFields === '' || this.lastOwnedFields === this.ownedFields()) return;
    this.lastOwnedFields = this.ownedFields();
    this.breach('One of them was written.');
  }

  private startPhase(phase: Phase, isResumed: boolean, followsPhase: boolean): void {
    if (phase === Phase.Data && this.dataLength === 0)
      return this.startPhase(Phase.Status, false, followsPhase);
    const { channel } = this;
    const { registers } = channel;
    const { tid, length, toggle, buffer } = this.transferFor(phase, isResumed);
    writeField(this.context.port, this.control, STATE, phase);
    this.resumablePhase = phase;
    registers.tid = tid;
    registers.toggle = toggle;
    if (!isResumed) registers.totalSize = length;
    if (this.isAborting) return this.finish(phase, STOPPED);
    registers.tranGo = true;
    this.lastOwnedFields = this.ownedFields();
    const onProgress = (): void => {
      this.onProgress();
      this.lastOwnedFields = this.ownedFields();
    };
    const onEnd = (ending: Ending, statuses: number): void => this.onPhaseEnd(phase, ending, statuses);
    channel.start({ buffer, isData: phase === Phase.Data, onProgress, onEnd }, followsPhase);
  }

  private onPhaseEnd(phase: Phase, ending: Ending, statuses: number): void {
    if (ending !== 'complete') return this.finish(phase, statuses | STOPPED);
    if (phase !== Phase.Status) {
      this.channel.registers.raise(statuses);
      return this.startPhase(phase + 1, false, true);
    }
    this.resumablePhase = Phase.Idle;
    if (!this.isStatusGood()) return this.finish(phase, (statuses & ~TotalSizeCmp) | STOPPED);
    this.finish(Phase.Idle, statuses | COMPLETED);
  }

  /** Shows the phase again, since the write that aborts may have wiped it. */
  private finish(phase: Phase, statuses: number): void {
    const { port } = this.context;
    this.isRunning = this.channel.isOwnedBySupport = false;
    writeField(port, this.control, STATE, phase);
    port.clearBits(this.control, GO);
    this.channel.registers.raise(statuses);
    port.afterRequests(this.onGoChange);
  }

  private ownedFields(): string {
    const { registers } = this.channel;
    const config = this.context.port.read(registers.config0) & (H_CHbConfig_0.TranGo | H_CHbConfig_0.Toggle);
    const endpoint = registers.isControl ? 0 : registers.endpoint;
    return [config, registers.tid, registers.totalSize, registers.totalSizeFree, endpoint].join();
  }

  private breach(detail: string): void {
    this.context.rules.breach(HOST_RULES.supportRegisters, Reg[this.control], detail);
  }
}
