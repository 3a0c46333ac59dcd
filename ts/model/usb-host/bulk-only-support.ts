import { FifoId } from '../../spec/core-port.js';
import { HOST_RAM } from '../../spec/fifo-areas.js';
import { H_CHaConfig_1, H_CHaFuncAdrs, H_IN_EP_Control } from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import { CBW_LENGTH, CSW_LENGTH, decodeCsw } from '../../formats/usb/index.js';
import { FixedBuffer } from './buffers.js';
import type { Channel } from './channel.js';
import { Tid } from './channel-registers.js';
import { type HostContext, readField, writeField } from './context.js';
import { Phase, type PhaseTransfer, SupportFunction } from './support-function.js';

// H_OUT_EP_Control has the same fields.
const { IN_Toggle: TOGGLE, IN_EP_Number: EP_NUMBER } = H_IN_EP_Control;

/** A CBW, its data and its CSW on CHa (§6.3.8). The CBW goes out as it is, whether it is valid or not. */
export class BulkOnlySupport extends SupportFunction {
  private cbw: Buffer = Buffer.alloc(CBW_LENGTH);
  private readonly csw = new Uint8Array(CSW_LENGTH);
  private endpointControl = Reg.H_OUT_EP_Control;
  private isShortOfTotalSize = false;
  private awaitsEmptyFifo = false;

  constructor(
    context: HostContext,
    channel: Channel,
    /** The core port moves one packet at a time, so the CBW is read between transactions. */
    private readonly betweenTransactions: (action: () => void) => void,
  ) {
    super(context, channel, Reg.H_BO_SupportControl);
  }

  protected loadCommand(ready: () => void): void {
    this.isShortOfTotalSize = false;
    this.betweenTransactions(() =>
      this.context.port.readRam(HOST_RAM.cbw, CBW_LENGTH, (bytes) => {
        this.cbw = Buffer.from(bytes);
        ready();
      }),
    );
  }

  protected get dataLength(): number {
    return this.cbw.readUInt32LE(8);
  }

  protected transferFor(phase: Phase, isResumed: boolean): PhaseTransfer {
    const { port } = this.context;
    const isIn = phase === Phase.Status || (phase === Phase.Data && (this.cbw[12] & 0x80) !== 0);
    const control = (this.endpointControl = isIn ? Reg.H_IN_EP_Control : Reg.H_OUT_EP_Control);
    writeField(port, Reg.H_CHaFuncAdrs, H_CHaFuncAdrs.EP_Number, readField(port, control, EP_NUMBER));
    port.clearBits(Reg.H_CHaConfig_1, H_CHaConfig_1.TotalSizeFree);
    const common = { tid: isIn ? Tid.IN : Tid.OUT, toggle: readField(port, control, TOGGLE) !== 0 };
    if (phase === Phase.Data) return { ...common, length: this.dataLength };
    if (phase === Phase.Command) return { ...common, length: CBW_LENGTH, buffer: new FixedBuffer(this.cbw) };
    const store = (offset: number, payload: Uint8Array): void => {
      port.writeRam(HOST_RAM.csw + offset, payload);
      port.write(Reg.H_CSW_RcvDataSize, offset + payload.length);
    };
    // After a short packet, the CSW waits until the data has been taken out of the FIFO.
    if (!isResumed) this.awaitsEmptyFifo = this.isShortOfTotalSize;
    const mayStart = (): boolean => !this.awaitsEmptyFifo || port.count(FifoId.CHa) === 0;
    return { ...common, length: CSW_LENGTH, buffer: new FixedBuffer(this.csw, store, mayStart) };
  }

  protected override onProgress(): void {
    const { toggle, totalSize } = this.channel.registers;
    this.isShortOfTotalSize = totalSize > 0;
    writeField(this.context.port, this.endpointControl, TOGGLE, Number(toggle));
  }

  protected override isStatusGood(): boolean {
    return !this.isShortOfTotalSize && decodeCsw(this.csw)?.tag === this.cbw.readUInt32LE(4);
  }
}
