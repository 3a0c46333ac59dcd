import { checkRange } from '../../trace/check-input.js';
import type { Duration } from '../../trace/duration.js';
import { InputError } from '../../trace/errors.js';
import {
  D_EPaConfig_0,
  D_EPaControl,
  D_EPaIntStat,
  D_FIFO_IntStat,
  DMA0_FIFO_Control,
} from '../../spec/generated/bits.js';
import { ENDPOINT_IN } from '../../formats/usb/index.js';
import type { Chip } from '../chip/chip.js';
import { readCount, writeCount } from '../chip/counts.js';
import { clearBits, pollBits, setBits, takeStatus, updateBits } from '../chip/registers.js';
import { clearFifo, joinFifo } from '../fifo/areas.js';
import { fifoReadable, fifoWritable, readFifo, writeFifo } from '../fifo/cpu-port.js';
import { finishDma, startDma } from '../fifo/dma.js';
import { withCpuPort } from '../fifo/cpu-turns.js';
import { PC_TIMEOUT, waitForPc } from './waiting.js';

const { EnShortPkt, ForceNAK, ForceSTALL, ToggleClr, ToggleSet, ToggleStat } = D_EPaControl;
const { EnEndpoint, IntEP_Mode } = D_EPaConfig_0;
const { OUT_ShortACK } = D_EPaIntStat;
const AREA_ENDS = { EPa: 'D_EPbStartAdrs', EPb: 'D_EPcStartAdrs', EPc: 'D_EPcEndAdrs' } as const;

export type EndpointName = keyof typeof AREA_ENDS;

/** How firmware sets up one of the chip's endpoints. */
export interface EndpointSettings {
  /** Its number, plus 0x80 for IN. */
  readonly address: number;
  readonly type: 'bulk' | 'interrupt';
  /** A multiple of 8. */
  readonly maxPacket: number;
}

/** One of EPa to EPc, in an area that `setDeviceAreas` has laid out. It runs one transfer at a time. */
export class DeviceEndpoint {
  /** How long a transfer waits for the PC. */
  timeout: Duration = PC_TIMEOUT;
  /** Set while CLEAR_FEATURE must leave a stall in place. */
  staysHalted = false;
  private maxPacket = 0;
  private isIn = false;
  private areaSize = 0;
  /** The bytes read since the FIFO was cleared. */
  private offset = 0;

  constructor(
    private readonly chip: Chip,
    readonly name: EndpointName,
  ) {}

  /** Starts the endpoint afresh: empty, not stalled, at DATA0. */
  async enable({ address, type, maxPacket }: EndpointSettings): Promise<void> {
    const { chip, name } = this;
    checkRange(`The number of ${name}`, address & ~ENDPOINT_IN, 1, 15);
    checkRange(`The packet size of ${name}`, maxPacket, 8, 512, 8);
    this.maxPacket = maxPacket;
    this.isIn = address >= ENDPOINT_IN;
    this.staysHalted = false;
    this.areaSize = (await readCount(chip, AREA_ENDS[name])) - (await readCount(chip, `D_${name}StartAdrs`));
    await writeCount(chip, `D_${name}MaxSize`, maxPacket);
    await this.flush();
    await chip.cpu.write8(`D_${name}Control`, ToggleClr);
    const noPing = type === 'interrupt' && !this.isIn ? IntEP_Mode : 0;
    await chip.cpu.write8(`D_${name}Config_0`, address | noPing | EnEndpoint);
  }

  disable(): Promise<void> {
    return this.chip.cpu.write8(`D_${this.name}Config_0`, 0);
  }

  /** Sends a transfer, written by the CPU. It ends in a short packet if its length is 0, or no multiple of the packet size. */
  async send(data: ArrayLike<number>): Promise<void> {
    const { chip, name } = this;
    this.require(true);
    const bytes = Uint8Array.from(data);
    for (let at = 0; at < bytes.length;) {
      const write = async (): Promise<number | undefined> => {
        const piece = bytes.subarray(at, at + ((await fifoWritable(chip)) & ~1));
        await writeFifo(chip, piece);
        return piece.length || undefined;
      };
      at += await this.wait('room', () => withCpuPort(chip, name, 'cpuWrite', write));
    }
    if (bytes.length % this.maxPacket === 0 && bytes.length > 0) return this.drain();
    await setBits(chip, `D_${name}Control`, EnShortPkt);
    await pollBits(chip, `D_${name}Control`, EnShortPkt, 0, { timeout: this.timeout });
    await this.flush();
  }

  /** Receives a transfer, read by the CPU: `length` bytes, or fewer if a short packet ends it. */
  async receive(length: number): Promise<Uint8Array> {
    const { chip, name } = this;
    this.require(false);
    const bytes = new Uint8Array(length);
    let at = 0;
    const read = async (): Promise<'ended' | 'more' | undefined> => {
      // The status is read first, so that the count includes the packet that raised it.
      const sawShort = ((await chip.cpu.read8(`D_${name}IntStat`)) & OUT_ShortACK) !== 0;
      const held = await fifoReadable(chip);
      const count = Math.min(held, length - at);
      bytes.set(await readFifo(chip, count, { offset: this.offset }), at);
      at += count;
      this.offset += count;
      if (count === held && (sawShort || this.offset % this.maxPacket !== 0)) return 'ended';
      return count > 0 || length === 0 ? 'more' : undefined;
    };
    for (;;) {
      const outcome = await this.wait('data', () => withCpuPort(chip, name, 'cpuRead', read));
      if (outcome === 'ended') await this.reopen();
      if (outcome === 'ended' || at === length) return bytes.subarray(0, at);
    }
  }

  /** Sends `count` bytes that the external controller writes to a DMA channel meanwhile. */
  async sendByDma(channel: 0 | 1, count: number): Promise<void> {
    const { chip, name } = this;
    const complete = D_FIFO_IntStat[`FIFO${channel}_Cmp`];
    this.require(true);
    await joinFifo(chip, name, `dma${channel}`);
    await chip.cpu.write8('D_FIFO_IntStat', complete);
    await chip.cpu.write8(`DMA${channel}_FIFO_Control`, DMA0_FIFO_Control.AutoEnShort);
    await startDma(chip, channel, { direction: 'write', count });
    await takeStatus(chip, 'D_FIFO_IntStat', complete, { timeout: this.timeout });
    await finishDma(chip, channel);
    await joinFifo(chip, name);
    await this.flush();
  }

  /** Receives a transfer of just `count` bytes, which the external controller reads from a DMA channel meanwhile. */
  async receiveByDma(channel: 0 | 1, count: number): Promise<void> {
    const { chip, name } = this;
    this.require(false);
    await joinFifo(chip, name, `dma${channel}`);
    await startDma(chip, channel, { direction: 'read', count });
    await finishDma(chip, channel, { timeout: this.timeout });
    await joinFifo(chip, name);
    this.offset += count;
    // The chip NAKs after a short packet, and once the FIFO has held more than the count.
    if (this.offset % this.maxPacket !== 0) return this.reopen();
    if (((await chip.cpu.read8(`D_${name}IntStat`)) & OUT_ShortACK) === 0) await this.accept();
  }

  /** Waits until the PC has taken the whole packets that an IN endpoint holds. */
  async drain(): Promise<void> {
    const isEmpty = async (): Promise<true | undefined> =>
      (await fifoWritable(this.chip)) === this.areaSize || undefined;
    await this.wait('the last packet to leave', () => withCpuPort(this.chip, this.name, 'cpuWrite', isEmpty));
  }

  /** Stalls, from the end of the transaction under way, and drops what the FIFO holds. */
  async halt(): Promise<void> {
    const control = `D_${this.name}Control` as const;
    await this.chip.cpu.write8(control, ForceSTALL | ForceNAK);
    await pollBits(this.chip, control, ForceNAK, ForceNAK);
    await this.flush();
  }

  /** Ends a stall and restarts the toggle, as CLEAR_FEATURE asks. */
  clearHalt(): Promise<void> {
    const kept = this.staysHalted ? 0 : ForceSTALL | ForceNAK;
    return updateBits(this.chip, `D_${this.name}Control`, kept | ToggleClr, ToggleClr);
  }

  async flipToggle(): Promise<void> {
    const control = await this.chip.cpu.read8(`D_${this.name}Control`);
    await this.chip.cpu.write8(
      `D_${this.name}Control`,
      control | (control & ToggleStat ? ToggleClr : ToggleSet),
    );
  }

  async isHalted(): Promise<boolean> {
    return ((await this.chip.cpu.read8(`D_${this.name}Control`)) & ForceSTALL) !== 0;
  }

  /** Ends a stall or a ForceNAK, and keeps the toggle. */
  accept(): Promise<void> {
    return clearBits(this.chip, `D_${this.name}Control`, ForceNAK | ForceSTALL);
  }

  /** Drops a transfer that was given up. A stall and the toggle stay. */
  async discard(): Promise<void> {
    await clearBits(this.chip, `D_${this.name}Control`, EnShortPkt | ForceNAK);
    await this.flush();
  }

  private async reopen(): Promise<void> {
    await this.flush();
    await this.accept();
  }

  /** Also removes the byte boundary that an odd transfer leaves. */
  private async flush(): Promise<void> {
    this.offset = 0;
    await clearFifo(this.chip, this.name);
    await this.chip.cpu.write8(`D_${this.name}IntStat`, OUT_ShortACK);
  }

  private require(isIn: boolean): void {
    if (this.maxPacket === 0) throw new InputError(`${this.name} is not enabled: has the PC configured it?`);
    if (isIn !== this.isIn)
      throw new InputError(
        `${this.name} cannot ${isIn ? 'send: it is an OUT' : 'receive: it is an IN'} endpoint.`,
      );
  }

  private wait<T>(what: string, attempt: () => Promise<T | undefined>): Promise<T> {
    return waitForPc(this.chip, `${what} on ${this.name}`, attempt, this.timeout);
  }
}
