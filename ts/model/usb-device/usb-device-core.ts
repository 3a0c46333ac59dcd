import { Out, Reg } from '../../spec/generated/slots.js';
import type { RuleLog } from '../../spec/rules.js';
import type { DeviceSpeed, UsbCable } from '../../formats/usb/index.js';
import type { CorePort } from '../core-port/core-port.js';
import { OneShotTimer } from './one-shot-timer.js';
import { AutoNegotiator } from './auto-negotiator.js';
import { BusDetector } from './bus-detector.js';
import { Chirp } from './chirp.js';
import { createEndpoints } from './endpoint.js';
import { PacketEngine } from './packet-engine.js';
import { Resume } from './resume.js';
import { Sie } from './sie.js';
import { TestModes } from './test-modes.js';
import { Transceiver } from './transceiver.js';

const SETTINGS = [
  Out.core_power,
  Reg.ClkSelect,
  Reg.HostDeviceSel,
  Reg.D_Reset,
  Reg.D_NegoControl,
  Reg.D_XcvrControl,
  Reg.D_USB_Test,
  Reg.D_SIE_IntStat,
];

/**
 * The device half of the USB core, between the core port and the cable of port B. It has no clock of its
 * own: it acts on packets, on timers, and on changes of the lines and of its settings.
 */
export class UsbDeviceCore {
  private readonly transceiver: Transceiver;
  private readonly engine: PacketEngine;
  private readonly sie: Sie;
  private readonly testModes: TestModes;
  private readonly detector: BusDetector;
  private readonly negotiator: AutoNegotiator;
  private readonly chirp: Chirp;
  private readonly resume: Resume;
  private packetSpeed: DeviceSpeed | undefined;
  private pendingUpdates = 0;

  constructor(port: CorePort, cable: UsbCable, rules: RuleLog) {
    // First, so that what the registers do at a reset is not taken for the work of firmware.
    port.onReset(() => {
      this.sie.reset();
      this.resume.reset();
    });
    const timer = (): OneShotTimer => new OneShotTimer(port.scheduler, this.update);
    const endpoints = createEndpoints(port);
    const transceiver = (this.transceiver = new Transceiver(port, cable, {
      onLine: this.update,
      onPacketStart: () => this.detector.notePacket(),
    }));
    this.engine = new PacketEngine(port, cable, transceiver, (packet) =>
      (this.testModes.isActive ? this.testModes : this.sie).receive(packet),
    );
    this.sie = new Sie(port, transceiver, this.engine, endpoints, rules);
    this.testModes = new TestModes(port, transceiver, this.engine, endpoints, rules);
    this.chirp = new Chirp(port, transceiver, rules, timer(), timer(), () => this.sie.reset());
    this.resume = new Resume(port, transceiver, rules, timer(), timer());
    this.negotiator = new AutoNegotiator(port, transceiver, rules, timer(), {
      reportReset: () => this.detector.reportReset(),
      isChirpingOrRestoring: () => this.chirp.isActive || this.resume.isRestoring,
    });
    this.detector = new BusDetector(port, transceiver, timer(), {
      onReset: () => {
        this.sie.reset();
        this.negotiator.onReset();
      },
      onSuspend: () => this.negotiator.onSuspend(),
    });
    port.watch(SETTINGS, this.update);
    this.update();
  }

  // Driving the cable calls back at once; that asks for another pass rather than nesting one.
  private readonly update = (): void => {
    if (this.pendingUpdates++ > 0) return;
    for (; this.pendingUpdates > 0; this.pendingUpdates--) this.updateBlocks();
  };

  private updateBlocks(): void {
    const { transceiver, negotiator, chirp, resume, testModes } = this;
    transceiver.readSettings();
    const speed = transceiver.carriesPackets ? transceiver.speed : undefined;
    if (speed !== this.packetSpeed && !testModes.isActive) this.engine.abort();
    this.packetSpeed = speed;
    negotiator.update();
    chirp.update();
    resume.update();
    testModes.update();
    transceiver.drive(testModes.drive ?? chirp.drive ?? resume.drive ?? 'none');
    this.detector.update(negotiator.allowsDetection && !chirp.isActive);
  }
}
