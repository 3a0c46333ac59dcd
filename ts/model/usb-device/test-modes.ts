import { D_EPaIntStat, D_NegoControl, D_USB_Test } from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import type { RuleLog } from '../../spec/rules.js';
import type { Drive, UsbPacket } from '../../formats/usb/index.js';
import { OpMode } from '../../spec/usb/op-mode.js';
import type { CorePort } from '../core-port/core-port.js';
import type { Endpoint } from './endpoint.js';
import type { PacketEngine } from './packet-engine.js';
import { USB_DEVICE_RULES } from './rules.js';
import type { Transceiver } from './transceiver.js';

const MODES = ['Test_SE0_NAK', 'Test_J', 'Test_K', 'Test_Packet'] as const;
const TEST_ENDPOINT = 0xf;
const TEST_PACKET_ROOM = 64;

/** USB 2.0's four test modes (§7.5.27). With several bits set, the highest counts. */
export class TestModes {
  private mode: (typeof MODES)[number] | undefined;
  private carriesPackets = false;

  constructor(
    private readonly port: CorePort,
    private readonly transceiver: Transceiver,
    private readonly engine: PacketEngine,
    private readonly endpoints: readonly Endpoint[],
    private readonly rules: RuleLog,
  ) {}

  get isActive(): boolean {
    return this.mode !== undefined;
  }

  get drive(): Drive | undefined {
    const line = this.mode === 'Test_J' ? 'J' : this.mode === 'Test_K' ? 'K' : undefined;
    return line && (this.transceiver.speed === 'high' ? `chirp${line}` : line);
  }

  update(): void {
    const test = this.transceiver.isRunning ? this.port.read(Reg.D_USB_Test) : 0;
    const mode = test & D_USB_Test.EnHS_Test ? MODES.find((name) => test & D_USB_Test[name]) : undefined;
    const carriesPackets = mode !== undefined && this.transceiver.carriesPackets;
    if (mode === this.mode && carriesPackets === this.carriesPackets) return;
    const isNew = mode !== this.mode;
    this.mode = mode;
    this.carriesPackets = carriesPackets;
    this.engine.abort();
    if (!mode) return;
    const endpoint = this.endpoints.find((candidate) => candidate.answersTo(TEST_ENDPOINT, true));
    const fault = isNew && this.setupFault(endpoint);
    if (fault) this.rules.breach(USB_DEVICE_RULES.testModeSetup, 'D_USB_Test', `${mode} needs ${fault}.`);
    if (mode === 'Test_Packet' && endpoint && carriesPackets) this.sendTestPacket(endpoint);
  }

  receive(packet: UsbPacket): void {
    if (this.mode === 'Test_SE0_NAK' && packet.kind === 'token' && packet.pid === 'IN')
      this.engine.sendHandshake('NAK');
  }

  private setupFault(endpoint: Endpoint | undefined): string | undefined {
    const { DisBusDetect, EnAutoNego } = D_NegoControl;
    const control = this.port.read(Reg.D_NegoControl) & (DisBusDetect | EnAutoNego);
    if (control !== DisBusDetect) return 'DisBusDetect 1 and EnAutoNego 0';
    if (this.drive && this.transceiver.opMode !== OpMode.NoEncoding) return 'OpMode 10';
    if (!this.carriesPackets) return 'OpMode 00 or 10';
    if (this.mode !== 'Test_Packet') return undefined;
    if (!endpoint || Math.min(endpoint.maxSize, this.port.size(endpoint.fifo)) < TEST_PACKET_ROOM) {
      return 'IN endpoint 15, with a MaxSize and a FIFO of 64 bytes or more';
    }
    const isShared = this.endpoints.some(
      (other) => other !== endpoint && other.answersTo(TEST_ENDPOINT, true),
    );
    return isShared ? 'only one IN endpoint 15' : undefined;
  }

  // Nobody acknowledges it, so the packet stays in the FIFO and goes out again and again.
  private sendTestPacket(endpoint: Endpoint): void {
    const { port, engine } = this;
    const length = Math.min(port.count(endpoint.fifo), endpoint.maxSize);
    engine.beginTransaction(endpoint.busy);
    engine.sendData(
      'DATA0',
      (done) => port.pop(endpoint.fifo, length, done),
      () => {
        port.drop();
        endpoint.raiseStatus(D_EPaIntStat.IN_TranErr);
        this.sendTestPacket(endpoint);
      },
    );
  }
}
