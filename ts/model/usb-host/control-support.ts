import { Reg } from '../../spec/generated/slots.js';
import { decodeSetup, RequestType, type SetupRequest } from '../../formats/usb/index.js';
import type { Channel } from './channel.js';
import { readSetupRegisters, Tid } from './channel-registers.js';
import type { HostContext } from './context.js';
import { Phase, type PhaseTransfer, SupportFunction } from './support-function.js';

/** A whole control transfer on CH0, from the SETUP registers (§6.3.4.3). */
export class ControlSupport extends SupportFunction {
  private setup!: SetupRequest;

  constructor(context: HostContext, channel: Channel) {
    super(context, channel, Reg.H_CTL_SupportControl);
  }

  protected loadCommand(ready: () => void): void {
    this.setup = decodeSetup(readSetupRegisters(this.context.port));
    ready();
  }

  protected get dataLength(): number {
    return this.setup.length;
  }

  protected transferFor(phase: Phase, isResumed: boolean): PhaseTransfer {
    const { requestType, length } = this.setup;
    const isRead = (requestType & RequestType.IN) !== 0 && length > 0;
    if (phase === Phase.Command) return { tid: Tid.SETUP, length: 0, toggle: false };
    if (phase === Phase.Status) return { tid: isRead ? Tid.OUT : Tid.IN, length: 0, toggle: true };
    return { tid: isRead ? Tid.IN : Tid.OUT, length, toggle: !isResumed || this.channel.registers.toggle };
  }
}
