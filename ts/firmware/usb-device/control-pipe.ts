import {
  D_EP0Control,
  D_EP0ControlIN,
  D_EP0ControlOUT,
  D_EP0IntStat,
  D_FIFO_IntStat,
  D_SIE_IntStat,
  D_USB_Address,
  DeviceIntStat,
} from '../../spec/generated/bits.js';
import { decodeSetup, type SetupRequest } from '../../formats/usb/index.js';
import type { Chip } from '../chip/chip.js';
import { writeCount } from '../chip/counts.js';
import { clearFifo } from '../fifo/areas.js';
import { fifoReadable, readFifo, writeFifo } from '../fifo/cpu-port.js';
import { withCpuPort } from '../fifo/cpu-turns.js';
import { waitForPc } from './waiting.js';

const { INxOUT, ReplyDescriptor } = D_EP0Control;
const { EnShortPkt, ForceNAK, ForceSTALL } = D_EP0ControlIN;
const { IN_TranACK, IN_TranNAK, OUT_TranACK, OUT_TranNAK } = D_EP0IntStat;
const { RcvEP0SETUP, VBUS_Changed } = DeviceIntStat;
const ALL_STATUS = 0x7f;
const SETUP_PAIRS = ['D_EP0SETUP_0', 'D_EP0SETUP_2', 'D_EP0SETUP_4', 'D_EP0SETUP_6'] as const;

/**
 * The stages of control transfers on EP0. After `takeRequest`, call one of `reply`, `replyFromRam`,
 * `acknowledge` or `stall`; `receive` comes first where the PC sends data. A stage ends early if the PC
 * starts another request, resets, suspends or unplugs.
 */
export class DeviceControlPipe {
  constructor(private readonly chip: Chip) {}

  /** The request that has arrived, or undefined if none has. */
  async takeRequest(): Promise<SetupRequest | undefined> {
    const { cpu } = this.chip;
    let request: SetupRequest | undefined;
    // A SETUP that comes while the last is being read replaces it.
    while ((await cpu.read8('DeviceIntStat')) & RcvEP0SETUP) {
      await cpu.write8('DeviceIntStat', RcvEP0SETUP);
      const pairs = await Promise.all(SETUP_PAIRS.map((name) => cpu.readPair(name)));
      request = decodeSetup(pairs.flatMap((pair) => [pair >> 8, pair & 0xff]));
      await cpu.write8('D_EP0ControlIN', ForceNAK);
      await clearFifo(this.chip, 'EP0');
      await cpu.write8('D_EP0IntStat', ALL_STATUS);
      await cpu.write8('D_SETUP_Control', 0);
    }
    return request;
  }

  /** Sends as much of `data` as was asked for through the FIFO, and readies the status stage. */
  async reply(request: SetupRequest, data: ArrayLike<number>): Promise<void> {
    if (request.length === 0) return this.acknowledge();
    const bytes = Uint8Array.from(data).subarray(0, request.length);
    const maxPacket = await this.maxPacket();
    await this.chip.cpu.write8('D_EP0Control', INxOUT);
    for (let at = 0; at <= bytes.length && at < request.length; at += maxPacket) {
      if (!(await this.sendPacket(bytes.subarray(at, at + maxPacket), maxPacket))) break;
    }
    await this.takeStatusStage();
  }

  /** As `reply`, for `size` bytes that `writeRam` has put at `address`, by the chip's descriptor reply. */
  async replyFromRam(request: SetupRequest, address: number, size: number): Promise<void> {
    if (request.length === 0) return this.acknowledge();
    const { chip } = this;
    const maxPacket = await this.maxPacket();
    await writeCount(chip, 'D_DescAdrs', address);
    await writeCount(chip, 'D_DescSize', Math.min(size, request.length));
    await chip.cpu.write8('D_FIFO_IntStat', D_FIFO_IntStat.DescriptorCmp);
    await chip.cpu.write8('D_EP0Control', INxOUT | ReplyDescriptor);
    await chip.cpu.write8('D_EP0ControlIN', 0);
    const isSent = await this.take('D_FIFO_IntStat', D_FIFO_IntStat.DescriptorCmp);
    // The chip does not end a reply of whole packets with an empty one.
    if (isSent && size > 0 && size < request.length && size % maxPacket === 0) {
      await chip.cpu.write8('D_EP0IntStat', IN_TranACK);
      await this.sendPacket(new Uint8Array(0), maxPacket);
    }
    await this.takeStatusStage();
  }

  /** The data stage of a request that writes, or undefined if the PC gave it up. */
  async receive(request: SetupRequest): Promise<Uint8Array | undefined> {
    const { chip } = this;
    const maxPacket = await this.maxPacket();
    const bytes: number[] = [];
    await chip.cpu.write8('D_EP0Control', 0);
    for (let isShort = false; bytes.length < request.length && !isShort;) {
      await chip.cpu.write8('D_EP0ControlOUT', D_EP0ControlOUT.AutoForceNAK);
      if (!(await this.take('D_EP0IntStat', OUT_TranACK))) return undefined;
      const read = async (): Promise<Uint8Array> => readFifo(chip, await fifoReadable(chip));
      const packet = await withCpuPort(chip, 'EP0', 'cpuRead', read);
      bytes.push(...packet);
      isShort = packet.length < maxPacket;
    }
    if (request.length > 0) await this.awaitStatusStage();
    return Uint8Array.from(bytes);
  }

  /** Readies the empty IN packet that ends a request with no data stage, or one that wrote. */
  async acknowledge(): Promise<void> {
    const { cpu } = this.chip;
    await clearFifo(this.chip, 'EP0');
    await cpu.write8('D_EP0Control', INxOUT);
    await cpu.write8('D_EP0ControlIN', EnShortPkt);
  }

  /** Acknowledges a SET_ADDRESS in manual mode. The chip takes the address when the PC has heard that. */
  async acknowledgeAddress(): Promise<void> {
    const { cpu } = this.chip;
    await cpu.write8('D_USB_Address', (await cpu.read8('D_USB_Address')) | D_USB_Address.SetAddress);
    await this.acknowledge();
  }

  /** After `acknowledge`: waits until the PC has taken the status, and says whether it did. */
  async wasAcknowledged(): Promise<boolean> {
    return (await this.take('D_EP0IntStat', IN_TranACK)) !== 0;
  }

  /** Refuses the request. The next SETUP ends the stall. */
  async stall(): Promise<void> {
    await this.chip.cpu.write8('D_EP0ControlIN', ForceSTALL | ForceNAK);
    await this.chip.cpu.write8('D_EP0ControlOUT', ForceSTALL | ForceNAK);
  }

  private maxPacket(): Promise<number> {
    return this.chip.cpu.read8('D_EP0MaxSize');
  }

  /** False if the PC went on to the status stage without it. */
  private async sendPacket(packet: Uint8Array, maxPacket: number): Promise<boolean> {
    const { chip } = this;
    await withCpuPort(chip, 'EP0', 'cpuWrite', () => writeFifo(chip, packet));
    await chip.cpu.write8('D_EP0ControlIN', packet.length < maxPacket ? EnShortPkt : 0);
    return (await this.take('D_EP0IntStat', IN_TranACK | OUT_TranNAK)) === IN_TranACK;
  }

  /** A PC that missed the last ACK sends its packet again, and would be NAKed for ever once EP0 had turned. */
  private async awaitStatusStage(): Promise<void> {
    await this.chip.cpu.write8('D_EP0ControlOUT', D_EP0ControlOUT.AutoForceNAK);
    await this.take('D_EP0IntStat', IN_TranNAK);
    await this.chip.cpu.write8('D_EP0ControlOUT', ForceNAK);
  }

  private async takeStatusStage(): Promise<void> {
    const { cpu } = this.chip;
    await cpu.write8('D_EP0ControlIN', ForceNAK);
    await cpu.write8('D_EP0Control', 0);
    await clearFifo(this.chip, 'EP0');
    await cpu.write8('D_EP0ControlOUT', 0);
  }

  /** Waits for some of `bits`, and clears and returns them; 0 if the PC has left this request behind. */
  private take(name: 'D_EP0IntStat' | 'D_FIFO_IntStat', bits: number): Promise<number> {
    const { cpu } = this.chip;
    return waitForPc(this.chip, 'the PC to go on with its control transfer', async () => {
      const isOver =
        (await cpu.read8('DeviceIntStat')) & (RcvEP0SETUP | VBUS_Changed) ||
        (await cpu.read8('D_SIE_IntStat')) & (D_SIE_IntStat.DetectRESET | D_SIE_IntStat.DetectSUSPEND);
      const found = (await cpu.read8(name)) & bits;
      if (found === 0) return isOver ? 0 : undefined;
      await cpu.write8(name, found);
      return found;
    });
  }
}
