import { checkOptions } from '../../trace/check-input.js';
import { SECTOR_BYTES } from '../../spec/ata.js';
import {
  BulkOnlyRequest,
  type Cbw,
  CswStatus,
  decodeCbw,
  encodeCsw,
  RequestType,
  SCSI_OVER_BULK_ONLY,
  type SetupRequest,
} from '../../formats/usb/index.js';
import type { DataPhase } from '../storage/data-phase.js';
import { type DiskImage, type ImageOptions, openImage } from '../storage/image.js';
import { ScsiUnit } from '../storage/scsi.js';
import { StandardDevice } from './standard-device.js';

const BULK_IN = 0x81;
const BULK_OUT = 0x02;

/** A USB stick's content and speed. */
export interface UsbStickOptions extends ImageOptions {
  /** The default is `'high'`. */
  readonly speed?: 'high' | 'full';
}

interface Command {
  readonly cbw: Cbw;
  readonly status: number;
  readonly data: DataPhase | undefined;
  /** The bytes that both sides mean to move. */
  readonly length: number;
  moved: number;
  isDataOver: boolean;
}

/** A mass-storage device with the bulk-only transport, on endpoints 0x81 and 0x02, and 512-byte blocks. */
export class UsbStick extends StandardDevice {
  readonly image: DiskImage;
  /** Changes each CSW before it is sent, to inject a fault. */
  editCsw: ((csw: Uint8Array) => Uint8Array) | undefined;
  private readonly unit: ScsiUnit;
  private command: Command | undefined;
  private needsReset = false;

  constructor(options: UsbStickOptions) {
    checkOptions('A USB stick', options, ['image', 'writeToFile', 'speed']);
    super({
      speed: options.speed ?? 'high',
      product: 'USB stick',
      interfaceClass: SCSI_OVER_BULK_ONLY,
      endpoints: [BULK_IN, BULK_OUT].map((address) => ({ address, type: 'bulk' })),
    });
    this.image = openImage(options, SECTOR_BYTES);
    this.unit = new ScsiUnit(this.image, { kind: 'disk', product: 'USB stick' });
  }

  protected override configure(configuration: number): void {
    super.configure(configuration);
    this.resetTransport();
  }

  protected override handleRequest(setup: SetupRequest, data: Uint8Array): ArrayLike<number> | null {
    if ((setup.requestType & RequestType.CLASS) === 0) return super.handleRequest(setup, data);
    if (setup.request === BulkOnlyRequest.GET_MAX_LUN) return [0];
    if (setup.request !== BulkOnlyRequest.RESET) return null;
    this.resetTransport();
    return [];
  }

  protected override produce(): Uint8Array | null {
    const { command } = this;
    if (this.needsReset) return this.halt(BULK_IN);
    if (!command) return null;
    const { cbw } = command;
    if (command.isDataOver) {
      this.command = undefined;
      const csw = encodeCsw({ tag: cbw.tag, residue: cbw.length - command.moved, status: command.status });
      return this.editCsw?.(csw) ?? csw;
    }
    if (cbw.direction === 'out') return null;
    const size = this.packetSize(BULK_IN);
    const count = Math.min(size, command.length - command.moved);
    command.moved += count;
    command.isDataOver = count < size || command.moved === cbw.length;
    // With less data than the host expects, a short packet ends the transport, or else a STALL does.
    return count === 0 ? this.halt(BULK_IN) : command.data!.read(count);
  }

  protected override consume(_endpoint: number, payload: Uint8Array): void {
    const { command } = this;
    if (!command || this.needsReset) return this.startCommand(payload);
    if (command.isDataOver || command.cbw.direction === 'in') return void this.halt(BULK_OUT);
    const wanted = payload.subarray(0, command.length - command.moved);
    command.data?.write(wanted);
    command.moved += wanted.length;
    command.isDataOver = command.moved === command.cbw.length || wanted.length < payload.length;
    if (wanted.length < payload.length) this.halt(BULK_OUT);
  }

  private startCommand(payload: Uint8Array): void {
    const cbw = this.needsReset ? undefined : decodeCbw(payload);
    if (!cbw) {
      this.needsReset = true;
      return void this.halt(BULK_OUT);
    }
    const { isGood, data } = this.unit.execute(cbw.command);
    const isPhaseError = data !== undefined && (data.direction !== cbw.direction || data.length > cbw.length);
    const status = isPhaseError ? CswStatus.PHASE_ERROR : isGood ? CswStatus.PASSED : CswStatus.FAILED;
    const length = isPhaseError ? 0 : (data?.length ?? 0);
    this.command = { cbw, status, data, length, moved: 0, isDataOver: cbw.length === 0 };
  }

  private resetTransport(): void {
    this.command = undefined;
    this.needsReset = false;
    this.endpoint(BULK_IN)?.flush();
  }

  private halt(address: number): null {
    this.endpoint(address)!.isHalted = true;
    return null;
  }
}
