import type { Board } from '../agents/board.js';
import { UsbSocket } from '../agents/usb-devices/socket.js';
import { UsbHost } from '../agents/usb-host/usb-host.js';
import { type Clocked, IDLE } from '../trace/clocked.js';
import { CorePort } from '../model/core-port/core-port.js';
import { UsbDeviceCore } from '../model/usb-device/usb-device-core.js';
import { UsbHostCore } from '../model/usb-host/index.js';
import { ClkSelect } from '../spec/generated/bits.js';
import { Out, Reg } from '../spec/generated/slots.js';
import { POWER_STATE_CODES } from '../spec/registers/types.js';
import type { RuleLog } from '../spec/rules.js';
import { UsbCable, type WirePacket } from '../formats/usb/index.js';

/** The chip's role on a cable: `'device'` towards the PC, `'host'` towards attached devices. */
export type UsbRole = 'device' | 'host';

/** Gets each packet as it ends. `start` and `end` are cycles, and `from` is the side that sent it. */
export type UsbObserver = (packet: Readonly<WirePacket>, role: UsbRole) => void;

/**
 * The USB core and its two cables. Each half of the core is built only when it could first do something:
 * when it gets its clock, or something is plugged in. Until then it costs nothing.
 */
export class UsbPorts implements Clocked {
  private readonly cables: Readonly<Record<UsbRole, UsbCable>>;
  private port: CorePort | undefined;
  private deviceCore: UsbDeviceCore | undefined;
  private hostCore: UsbHostCore | undefined;
  private host: UsbHost | undefined;
  private receptacle: UsbSocket | undefined;

  /** A design without a core port gets no core, so that its other tests still run. */
  constructor(
    private readonly board: Board,
    private readonly rules: RuleLog,
    hasCorePort: boolean,
  ) {
    const { scheduler } = board;
    this.cables = { device: new UsbCable(scheduler), host: new UsbCable(scheduler) };
    if (hasCorePort) scheduler.addAgent(this, [Out.core_power, Reg.ClkSelect]);
  }

  /** The PC on the device port. */
  get pc(): UsbHost {
    this.startDevice();
    return (this.host ??= new UsbHost(this.board, this.cables.device));
  }

  /** The receptacle of the host port. */
  get socket(): UsbSocket {
    this.startHost();
    return (this.receptacle ??= new UsbSocket(this.cables.host));
  }

  /** Shows every packet on both cables. Returns a function that stops it. */
  observe(observer: UsbObserver): () => void {
    const roles = ['device', 'host'] as const;
    const stops = roles.map((role) => this.cables[role].tap((packet) => observer(packet, role)));
    return () => stops.forEach((stop) => stop());
  }

  tick(): number {
    const { value } = this.board.scheduler.outputs;
    const isActDevice = value[Out.core_power] === POWER_STATE_CODES.ActDevice;
    const isOnePort = (value[Reg.ClkSelect] & ClkSelect.PORT1x2) !== 0;
    if (isActDevice) this.startDevice();
    if (isOnePort || value[Out.core_power] === POWER_STATE_CODES.ActHost) this.startHost();
    return IDLE;
  }

  private get corePort(): CorePort {
    return (this.port ??= new CorePort(this.board.scheduler, this.board.random('usb core')));
  }

  private startDevice(): void {
    if (!this.deviceCore) this.deviceCore = new UsbDeviceCore(this.corePort, this.cables.device, this.rules);
  }

  private startHost(): void {
    if (!this.hostCore) this.hostCore = new UsbHostCore(this.corePort, this.cables.host, this.rules);
  }
}
