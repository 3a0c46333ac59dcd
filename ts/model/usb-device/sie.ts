import { D_FrameNumber_H, D_SIE_IntStat } from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import type { RuleLog } from '../../spec/rules.js';
import type { TokenName, UsbPacket } from '../../formats/usb/index.js';
import type { CorePort } from '../core-port/core-port.js';
import { cbwDestination, cswPacket } from './bulk-only.js';
import { ControlEndpoint } from './control-endpoint.js';
import { DmaSupport } from './dma-support.js';
import { EndpointRules } from './endpoint-rules.js';
import type { Endpoint } from './endpoint.js';
import { fifoPacket, type InPacket, runIn } from './in-transaction.js';
import { fifoDestination, runOut, runPing } from './out-transaction.js';
import type { PacketEngine } from './packet-engine.js';
import type { Transceiver } from './transceiver.js';

/** The serial interface engine: counts frames, and hands each token to its endpoint (§6.2.2). */
export class Sie {
  private readonly control: ControlEndpoint;
  private readonly dma: DmaSupport;
  private readonly checks: EndpointRules;

  constructor(
    private readonly port: CorePort,
    private readonly transceiver: Transceiver,
    private readonly engine: PacketEngine,
    private readonly endpoints: readonly Endpoint[],
    rules: RuleLog,
  ) {
    this.dma = new DmaSupport(port, endpoints);
    this.checks = new EndpointRules(port, endpoints, rules);
    this.control = new ControlEndpoint(port, engine, this.checks);
  }

  /** For a reset of the bus or of the chip. */
  reset(): void {
    this.engine.abort();
    this.control.reset();
  }

  receive(packet: UsbPacket): void {
    const { port } = this;
    if (packet.kind === 'sof') {
      port.writeCount(Reg.D_FrameNumber_H, 2, packet.frame);
      port.setBits(Reg.D_SIE_IntStat, D_SIE_IntStat.RcvSOF);
    } else if (packet.pid === 'SOF') {
      port.setBits(Reg.D_FrameNumber_H, D_FrameNumber_H.FnInvalid);
    } else if (packet.kind === 'token' && packet.address === this.control.address) {
      this.checks.checkOnePort();
      if (packet.pid !== 'SETUP') this.runTransaction(packet.pid, packet.endpoint);
      else if (packet.endpoint === 0) this.control.runSetup();
    }
  }

  private runTransaction(pid: TokenName, number: number): void {
    const { port, engine } = this;
    const { speed } = this.transceiver;
    const endpoint = this.endpoints.find((candidate) => candidate.answersTo(number, pid === 'IN'));
    if (!endpoint) return;
    this.checks.check(endpoint, speed);
    if (pid === 'IN') return runIn(engine, endpoint, () => this.nextPacket(endpoint));
    const usesPing = speed === 'high' && !endpoint.hasInterruptMode;
    if (pid === 'PING' && !usesPing) return;
    if (endpoint.isControl) this.control.noteOutToken();
    const destination =
      cbwDestination(port, endpoint, speed) ??
      fifoDestination(port, endpoint, () => this.dma.exceedsDmaCount(endpoint));
    if (pid === 'PING') runPing(engine, endpoint, destination);
    else runOut(engine, endpoint, destination, usesPing);
  }

  private nextPacket(endpoint: Endpoint): InPacket | undefined {
    const { port, control } = this;
    const status = endpoint.isControl ? control.setAddressStatusPacket(endpoint) : undefined;
    if (status || endpoint.mustNak) return status;
    const fromRam = endpoint.isControl ? control.descriptorPacket(endpoint) : cswPacket(port, endpoint);
    return (
      fromRam ??
      fifoPacket(port, endpoint, (length) => {
        this.checks.onSent(endpoint, length);
        if (endpoint.isControl && length === 0) control.onStatusSent();
      })
    );
  }
}
