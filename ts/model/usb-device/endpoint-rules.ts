import { D_EPaControl, D_EPaJoin } from '../../spec/generated/bits.js';
import type { Reg } from '../../spec/generated/slots.js';
import type { RuleLog } from '../../spec/rules.js';
import { FULL_SPEED_SIZES, LARGEST_PACKET } from '../../formats/usb/descriptors.js';
import type { DeviceSpeed } from '../../formats/usb/index.js';
import type { CorePort } from '../core-port/core-port.js';
import type { Endpoint } from './endpoint.js';
import { USB_DEVICE_RULES } from './rules.js';

const { EnShortPkt, ForceSTALL } = D_EPaControl;
const EP0_SIZES = { full: FULL_SPEED_SIZES, high: [64] };

/** Judges an endpoint's settings when a token reaches it, so that firmware may pass through any on the way. */
export class EndpointRules {
  /** For an endpoint with EnShortPkt set: the bytes that were in its FIFO then, and have not been sent. */
  private readonly shortPacketBytes = new Map<Endpoint, number>();
  /** For an endpoint joined to CPU_Rd: the same, from the time of the Join. */
  private readonly bytesAtJoin = new Map<Endpoint, number>();

  constructor(
    private readonly port: CorePort,
    private readonly endpoints: readonly Endpoint[],
    private readonly rules: RuleLog,
  ) {
    for (const endpoint of endpoints) {
      this.keepCount(this.shortPacketBytes, endpoint, endpoint.control, EnShortPkt);
      this.keepCount(this.bytesAtJoin, endpoint, endpoint.join, D_EPaJoin.JoinCPU_Rd);
    }
  }

  onSent(endpoint: Endpoint, length: number): void {
    for (const counts of [this.shortPacketBytes, this.bytesAtJoin]) {
      const count = counts.get(endpoint);
      if (count !== undefined) counts.set(endpoint, count - length);
    }
    // A write while the short packet was on the wire is the very one that the manual warns of.
    this.checkShortPacket(endpoint);
  }

  check(endpoint: Endpoint, number: number, speed: DeviceSpeed): void {
    const { isIn, name } = endpoint;
    for (const other of this.endpoints) {
      if (other === endpoint || other.isControl || endpoint.isControl) continue;
      if (other.answersTo(number, isIn)) {
        this.rules.breach(
          USB_DEVICE_RULES.endpointOverlap,
          `D_${other.name}Config_0`,
          `${name} is endpoint ${number} too.`,
        );
      }
      if (endpoint.isBulkOnly && other.isBulkOnly && other.isIn === isIn) {
        const detail = `EPb and EPc are both ${isIn ? 'IN' : 'OUT'}.`;
        this.rules.breach(USB_DEVICE_RULES.twoBulkOnlyEndpoints, 'D_BulkOnlyConfig', detail);
      }
    }
    if (endpoint.mustNak || endpoint.has(ForceSTALL)) return;
    this.checkSize(endpoint, speed);
    this.checkFifoUse(endpoint);
  }

  /** Keeps the FIFO's count at the time when a bit is set, for as long as it stays set. */
  private keepCount(counts: Map<Endpoint, number>, endpoint: Endpoint, register: Reg, bit: number): void {
    this.port.watch([register], (value, previous) => {
      if ((value & bit) === 0) counts.delete(endpoint);
      else if ((previous & bit) === 0) counts.set(endpoint, this.port.count(endpoint.fifo));
    });
  }

  /** The drivers that shipped join an IN endpoint to CPU_Rd just to watch its count, which does no harm. */
  private isCpuAgainst(endpoint: Endpoint): boolean {
    if (!endpoint.isIn) return (this.port.read(endpoint.join) & D_EPaJoin.JoinCPU_Wr) !== 0;
    const count = this.port.count(endpoint.fifo);
    return count > 0 && count < (this.bytesAtJoin.get(endpoint) ?? 0);
  }

  private checkSize({ name, maxSize, fifo, isControl }: Endpoint, speed: DeviceSpeed): void {
    const area = this.port.size(fifo);
    const isLegal = isControl
      ? EP0_SIZES[speed].includes(maxSize)
      : maxSize > 0 && maxSize <= LARGEST_PACKET[speed];
    if (isLegal && maxSize <= area) return;
    const detail = `MaxSize is ${maxSize} at ${speed} speed, with a FIFO of ${area} bytes.`;
    this.rules.breach(
      USB_DEVICE_RULES.endpointMaxSize,
      isControl ? 'D_EP0MaxSize' : `D_${name}MaxSize_H`,
      detail,
    );
  }

  private checkFifoUse(endpoint: Endpoint): void {
    const { isIn, name } = endpoint;
    if (!endpoint.isControl && this.isCpuAgainst(endpoint)) {
      const detail = isIn
        ? 'An IN transaction ran, with ForceNAK clear, while the CPU was reading the FIFO.'
        : 'An OUT transaction ran with JoinCPU_Wr set and ForceNAK clear.';
      this.rules.breach(USB_DEVICE_RULES.endpointAgainstCpu, `D_${name}Join`, detail);
    }
    if (isIn) this.checkShortPacket(endpoint);
  }

  private checkShortPacket(endpoint: Endpoint): void {
    const extra = this.port.count(endpoint.fifo) - (this.shortPacketBytes.get(endpoint) ?? Infinity);
    if (extra <= 0) return;
    this.shortPacketBytes.delete(endpoint);
    const detail = `${extra} bytes were written after EnShortPkt was set.`;
    this.rules.breach(USB_DEVICE_RULES.writeAfterShortPacket, endpoint.controlName, detail);
  }
}
