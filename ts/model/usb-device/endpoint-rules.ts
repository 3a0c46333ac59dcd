import { hex } from '../../trace/hex.js';
import { DEVICE_RAM, fifoStart } from '../../spec/fifo-areas.js';
import {
  ClkSelect,
  D_EPaControl,
  D_EPaJoin,
  DMA0_Control,
  H_Reset,
  IDE_Control,
} from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import type { RuleLog } from '../../spec/rules.js';
import { FULL_SPEED_SIZES, LARGEST_PACKET } from '../../formats/usb/descriptors.js';
import { CBW_LENGTH, CSW_LENGTH, type DeviceSpeed } from '../../formats/usb/index.js';
import type { CorePort } from '../core-port/core-port.js';
import type { Endpoint } from './endpoint.js';
import { USB_DEVICE_RULES } from './rules.js';

const { EnShortPkt, ForceSTALL } = D_EPaControl;
const EP0_SIZES = { full: FULL_SPEED_SIZES, high: [64] };

const EP0_AREA = { name: 'EP0', address: 0, length: DEVICE_RAM.descriptors };
const BULK_ONLY_AREAS = [
  { name: 'CBW', address: DEVICE_RAM.cbw, length: CBW_LENGTH },
  { name: 'CSW', address: DEVICE_RAM.csw, length: CSW_LENGTH },
];

const DMA_BITS = { running: DMA0_Control.DMA_Running, readsFifo: DMA0_Control.Dir };
const IDE_BITS = { running: IDE_Control.IDE_Go, readsFifo: IDE_Control.Dir };
const TRANSFERS = [
  { name: 'DMA0', join: D_EPaJoin.JoinDMA0, control: Reg.DMA0_Control, ...DMA_BITS },
  { name: 'DMA1', join: D_EPaJoin.JoinDMA1, control: Reg.DMA1_Control, ...DMA_BITS },
  { name: 'IDE', join: D_EPaJoin.JoinIDE, control: Reg.IDE_Control, ...IDE_BITS },
];

/** Checks an endpoint's settings when a token reaches it, so that firmware may make them in any order. */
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
      this.recordCountWhileSet(this.shortPacketBytes, endpoint, endpoint.control, EnShortPkt);
      this.recordCountWhileSet(this.bytesAtJoin, endpoint, endpoint.join, D_EPaJoin.JoinCPU_Rd);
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

  /** To call for each token that has the chip's address. */
  checkOnePort(): void {
    const { port } = this;
    if (port.read(Reg.ClkSelect) & ClkSelect.PORT1x2 && port.read(Reg.H_Reset) & H_Reset.ResetHTM) {
      this.rules.breach(USB_DEVICE_RULES.onePortReset, 'H_Reset', 'A token came while ResetHTM was 1.');
    }
  }

  /** To call for each IN, OUT or PING token that `endpoint` answers. */
  check(endpoint: Endpoint, speed: DeviceSpeed): void {
    this.checkConfigs(endpoint);
    if (endpoint.mustNak || endpoint.hasControlBit(ForceSTALL)) return;
    this.checkSize(endpoint, speed);
    if (!endpoint.isControl) {
      this.checkAgainstTransfer(endpoint);
      this.checkArea(endpoint);
      this.checkAgainstCpu(endpoint);
    }
    if (endpoint.isIn) this.checkShortPacket(endpoint);
  }

  /** To call for each packet of a descriptor reply. */
  checkDescriptor(address: number, length: number): void {
    for (const endpoint of this.endpoints) {
      if (endpoint.isControl || !endpoint.isEnabled || !this.overlaps(endpoint, address, length)) continue;
      const detail = `The descriptor reply reads ${hex(address, 16)} on, in the FIFO of ${endpoint.name}.`;
      this.rules.breach(USB_DEVICE_RULES.endpointArea, 'D_DescAdrs_H', detail);
    }
  }

  private checkConfigs(endpoint: Endpoint): void {
    const { rules } = this;
    const { isIn, name, number } = endpoint;
    for (const other of this.endpoints) {
      if (other === endpoint || other.isControl || other.isIn !== isIn) continue;
      if (other.isEnabled && other.number === number) {
        const rule = endpoint.isControl ? USB_DEVICE_RULES.endpointConfig : USB_DEVICE_RULES.endpointOverlap;
        rules.breach(rule, `D_${other.name}Config_0`, `${name} is endpoint ${number} too.`);
      }
      if (endpoint.isBulkOnly && other.isBulkOnly) {
        const detail = `EPb and EPc are both ${isIn ? 'IN' : 'OUT'}.`;
        rules.breach(USB_DEVICE_RULES.twoBulkOnlyEndpoints, 'D_BulkOnlyConfig', detail);
      }
    }
    if (endpoint.hasInterruptMode && endpoint.isBulkOnly) {
      rules.breach(
        USB_DEVICE_RULES.endpointConfig,
        `D_${name}Config_0`,
        'It has both IntEP_Mode and bulk-only support.',
      );
    }
  }

  private checkArea(endpoint: Endpoint): void {
    const start = fifoStart(this.port.scheduler.outputs.value, endpoint.fifo);
    if (start >= DEVICE_RAM.firstFifo) return;
    const hasBulkOnly = this.port.read(Reg.D_BulkOnlyConfig) !== 0;
    const areas = hasBulkOnly ? [EP0_AREA, ...BULK_ONLY_AREAS] : [EP0_AREA];
    const area = areas.find(({ address, length }) => this.overlaps(endpoint, address, length));
    if (!area) return;
    const detail = `The FIFO starts at ${hex(start, 16)}, and overlaps the ${area.name} area.`;
    this.rules.breach(USB_DEVICE_RULES.endpointArea, `D_${endpoint.name}StartAdrs_H`, detail);
  }

  private overlaps({ fifo }: Endpoint, address: number, length: number): boolean {
    const start = fifoStart(this.port.scheduler.outputs.value, fifo);
    return Math.max(start, address) < Math.min(start + this.port.size(fifo), address + length);
  }

  private checkAgainstTransfer({ isIn, join, name }: Endpoint): void {
    const joined = this.port.read(join);
    for (const transfer of TRANSFERS) {
      if ((joined & transfer.join) === 0) continue;
      const control = this.port.read(transfer.control);
      if ((control & transfer.running) === 0 || ((control & transfer.readsFifo) !== 0) !== isIn) continue;
      const detail = `An ${isIn ? 'IN' : 'OUT'} transaction ran while ${transfer.name} was ${isIn ? 'reading' : 'writing'} the FIFO.`;
      this.rules.breach(USB_DEVICE_RULES.endpointAgainstTransfer, `D_${name}Join`, detail);
    }
  }

  /** Keeps the FIFO's count at the time when a bit is set, for as long as it stays set. */
  private recordCountWhileSet(
    counts: Map<Endpoint, number>,
    endpoint: Endpoint,
    register: Reg,
    bit: number,
  ): void {
    this.port.watch([register], (value, previous) => {
      if ((value & bit) === 0) counts.delete(endpoint);
      else if ((previous & bit) === 0) counts.set(endpoint, this.port.count(endpoint.fifo));
    });
  }

  /** The drivers that shipped join an IN endpoint to CPU_Rd just to watch its count, which does no harm. */
  private isCpuOnUsbSide(endpoint: Endpoint): boolean {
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

  private checkAgainstCpu(endpoint: Endpoint): void {
    if (!this.isCpuOnUsbSide(endpoint)) return;
    const detail = endpoint.isIn
      ? 'An IN transaction ran, with ForceNAK clear, while the CPU was reading the FIFO.'
      : 'An OUT transaction ran with JoinCPU_Wr set and ForceNAK clear.';
    this.rules.breach(USB_DEVICE_RULES.endpointAgainstCpu, `D_${endpoint.name}Join`, detail);
  }

  private checkShortPacket(endpoint: Endpoint): void {
    const extra = this.port.count(endpoint.fifo) - (this.shortPacketBytes.get(endpoint) ?? Infinity);
    if (extra <= 0) return;
    this.shortPacketBytes.delete(endpoint);
    const detail = `${extra} bytes were written after EnShortPkt was set.`;
    this.rules.breach(USB_DEVICE_RULES.writeAfterShortPacket, endpoint.controlName, detail);
  }
}
