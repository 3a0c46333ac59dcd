import { checkOptions, lookUp } from '../../trace/check-input.js';
import type { Duration } from '../../trace/duration.js';
import { InputError, TimeoutError } from '../../trace/errors.js';
import { hex } from '../../trace/hex.js';
import { HOST_RAM } from '../../spec/fifo-areas.js';
import {
  ChipConfig,
  ClkSelect,
  H_CH0Config_0,
  H_CH0IntStat,
  H_NegoControl_0,
  H_SIE_IntStat_0,
  H_SIE_IntStat_1,
  HostDeviceSel,
} from '../../spec/generated/bits.js';
import type { RegisterName } from '../../spec/generated/slots.js';
import { AUTO_MODES, SPEED_OF_CODE } from '../../spec/usb/host-port.js';
import {
  encodeSetup,
  ENDPOINT_IN,
  RequestType,
  type SetupRequest,
  type UsbSpeed,
} from '../../formats/usb/index.js';
import { bringUp, type BusOptions, enterPowerState } from '../chip/bring-up.js';
import type { Chip } from '../chip/chip.js';
import { pollBits, setBits } from '../chip/registers.js';
import { type HostChannelName, setHostArea } from '../fifo/areas.js';
import { awaitStatus, enableHostSummaries, type HostStatusName } from './interrupts.js';
import {
  type ChannelOptions,
  configureChannel,
  type HostPipe,
  HostTransferError,
  readCondition,
} from './pipe.js';
import { ChannelPump, type CpuRole } from './pump.js';

const { TotalSizeCmp, ChangeCondition, CTL_SupportCmp, CTL_SupportStop } = H_CH0IntStat;
const AREAS: Record<HostChannelName, number> = {
  CH0: 464,
  CHa: 2048,
  CHb: 512,
  CHc: 512,
  CHd: 512,
  CHe: 512,
};
/** TRSTRCY of USB 2.0. */
export const RESET_RECOVERY = '10ms';

/** How the host driver brings the chip up. */
export interface HostDriverOptions extends BusOptions {
  /** Runs the host in ActDevice, on port B (Appendix C). */
  readonly onePort?: boolean;
}

/** The limits and flags of one host transfer. */
export interface HostTransferOptions extends Pick<ChannelOptions, 'autoZerolen'> {
  /** How long a transfer may go without moving a packet before it is stopped. The default is 500 ms. */
  readonly timeout?: Duration;
}

/**
 * Reference firmware for the chip as a USB host. It sleeps on XINT, and tasks may use different channels
 * side by side.
 *
 * @example const host = await HostDriver.start(bench); const speed = await host.connect();
 */
export class HostDriver {
  /** @internal */
  readonly pump: ChannelPump;

  private constructor(
    readonly chip: Chip,
    private readonly isActiveHigh: boolean,
  ) {
    this.pump = new ChannelPump(chip, (name, bits, timeout) => this.awaitStatus(name, bits, timeout));
  }

  /** Takes a chip that is fresh from reset to the host state IDLE, with a FIFO for each channel. */
  static async start(chip: Chip, options: HostDriverOptions = {}): Promise<HostDriver> {
    const { cpu } = chip;
    checkOptions('HostDriver.start()', options, ['onePort', 'chipConfig', 'swap']);
    const { onePort, ...bus } = options;
    await bringUp(chip, 'sleep', bus);
    if (onePort) {
      await setBits(chip, 'ClkSelect', ClkSelect.PORT1x2);
      await cpu.write8('D_Reset', 0);
    }
    await cpu.write8('HostDeviceSel', HostDeviceSel.HOSTxDEVICE);
    await cpu.write8('H_Reset', 0);
    await enterPowerState(chip, options.onePort ? 'actDevice' : 'actHost');
    let start: number = HOST_RAM.firstFifo;
    for (const [channel, size] of Object.entries(AREAS)) {
      await setHostArea(chip, channel as HostChannelName, start, size);
      start += size;
    }
    await enableHostSummaries(chip);
    return new HostDriver(chip, ((options.chipConfig ?? 0) & ChipConfig.IntLevel) !== 0);
  }

  /** Sleeps until one of `bits` is set, clears those that are, and returns them. One task to a register. */
  awaitStatus(name: HostStatusName, bits: number, timeout: Duration = '500ms'): Promise<number> {
    const isAsserted = (): boolean => (this.chip.pin('XINT') !== 0) === this.isActiveHigh;
    return awaitStatus(this.chip, isAsserted, name, bits, timeout);
  }

  /** Gives an AutoMode command, such as `'GoSUSPEND'`, and does not wait for its end. */
  async command(mode: keyof typeof AUTO_MODES): Promise<void> {
    const code = lookUp(AUTO_MODES, mode, 'AutoMode command');
    if (mode === 'GoIDLE') await this.cancel();
    await this.chip.cpu.write8('H_NegoControl_0', code);
  }

  /** Stops the command that is running, with AutoModeCancel. */
  async cancel(): Promise<void> {
    await this.chip.cpu.write8('H_NegoControl_0', H_NegoControl_0.AutoModeCancel);
    await pollBits(this.chip, 'H_NegoControl_0', H_NegoControl_0.AutoModeCancel, 0);
  }

  /** Powers the port, waits for a device and resets it, which takes some 265 ms. Returns its speed. */
  async connect(timeout: Duration = '1s'): Promise<UsbSpeed> {
    const { cpu } = this.chip;
    const clear = async (name: HostStatusName): Promise<number> => {
      const status = await cpu.read8(name);
      await cpu.write8(name, status);
      return status;
    };
    await clear('H_SIE_IntStat_0');
    await clear('H_SIE_IntStat_1');
    await this.command('GoWAIT_CONNECTtoOP');
    await this.awaitStatus('H_SIE_IntStat_1', H_SIE_IntStat_1.ResetCmp, timeout).catch((error: unknown) => {
      if (!(error instanceof TimeoutError)) throw error;
      throw new TimeoutError(`No device was connected and reset in time. ${error.message}`);
    });
    await clear('H_SIE_IntStat_1');
    const { DetectDevChirpNG, DetectDevChirpOK } = H_SIE_IntStat_0;
    if (((await clear('H_SIE_IntStat_0')) & (DetectDevChirpNG | DetectDevChirpOK)) === DetectDevChirpNG) {
      await this.command('GoDISABLED');
      throw new HostTransferError(
        'NOERROR',
        "The device's chirp did not end in time, so the port is disabled.",
      );
    }
    await this.chip.wait(RESET_RECOVERY);
    return SPEED_OF_CODE[(await cpu.read8('H_NegoControl_1')) >> 4];
  }

  /** Sets a channel up and starts it, for a testbench that handles the FIFO and the statuses itself. */
  async startTransfer(
    channel: HostChannelName,
    pipe: HostPipe,
    length: number,
    options?: ChannelOptions,
  ): Promise<void> {
    const config0 = await configureChannel(this.chip, channel, pipe, length, options);
    await this.chip.cpu.write8(`H_${channel}Config_0`, config0 | H_CH0Config_0.TranGo);
  }

  /** Reads up to `length` bytes: a short packet ends the transfer early. */
  read(
    channel: HostChannelName,
    pipe: HostPipe,
    length: number,
    options?: HostTransferOptions,
  ): Promise<Uint8Array> {
    return this.transfer(channel, pipe, length, 'receive', { ...options, token: 'IN' });
  }

  async write(
    channel: HostChannelName,
    pipe: HostPipe,
    bytes: ArrayLike<number>,
    options?: HostTransferOptions,
  ): Promise<void> {
    await this.transfer(channel, pipe, bytes.length, Uint8Array.from(bytes), { ...options, token: 'OUT' });
  }

  /** Writes as many of the bytes as fit to a channel's FIFO, and returns how many. */
  fill(channel: HostChannelName, bytes: ArrayLike<number>): Promise<number> {
    return this.pump.fill(channel, Uint8Array.from(bytes));
  }

  /** Takes all that a channel's FIFO holds. After an odd number of bytes, clear it before more come. */
  drain(channel: HostChannelName): Promise<Uint8Array> {
    return this.pump.drain(channel);
  }

  /** Puts a request in the SETUP registers. Fields left out are 0. */
  async loadSetup(setup: Partial<SetupRequest>): Promise<void> {
    for (const [at, byte] of encodeSetup(setup).entries()) {
      await this.chip.cpu.write8(`H_CH0SETUP_${at}` as RegisterName, byte);
    }
  }

  /** A control transfer on CH0, by the support function. Returns the data of an IN request. */
  async control(
    pipe: HostPipe,
    setup: Partial<SetupRequest>,
    data: ArrayLike<number> = [],
  ): Promise<Uint8Array> {
    const { chip } = this;
    const { requestType = 0, request = 0, length = data.length } = setup;
    const isRead = (requestType & RequestType.IN) !== 0;
    if (!isRead && length !== data.length) {
      throw new InputError(`The request's length is ${length}, but there are ${data.length} bytes to send.`);
    }
    await configureChannel(chip, 'CH0', pipe, 0);
    await this.loadSetup({ ...setup, length });
    const role = isRead ? 'receive' : Uint8Array.from(data);
    const { ending, received } = await this.pump.run('CH0', role, {
      control: 'H_CTL_SupportControl',
      settings: 0,
      endings: CTL_SupportCmp | CTL_SupportStop,
    });
    if (ending === CTL_SupportCmp) return received;
    const condition = await readCondition(chip, 'CH0');
    throw new HostTransferError(
      condition,
      `Request ${hex(request)} to device ${pipe.address} ended with ${condition}.`,
    );
  }

  private async transfer(
    channel: HostChannelName,
    pipe: HostPipe,
    length: number,
    role: CpuRole,
    options: HostTransferOptions & ChannelOptions,
  ): Promise<Uint8Array> {
    if (pipe.type !== 'control' && options.token !== (pipe.endpoint & ENDPOINT_IN ? 'IN' : 'OUT')) {
      throw new InputError(`Endpoint ${hex(pipe.endpoint)} cannot take an ${options.token} transfer.`);
    }
    const control = `H_${channel}Config_0` as const;
    const settings = await configureChannel(this.chip, channel, pipe, length, options);
    const { ending, received } = await this.pump
      .run(channel, role, {
        control,
        settings,
        endings: TotalSizeCmp | ChangeCondition,
        timeout: options.timeout,
      })
      .finally(async () => {
        pipe.toggle = ((await this.chip.cpu.read8(control)) & H_CH0Config_0.Toggle) !== 0;
      });
    const condition = ending === TotalSizeCmp ? 'NOERROR' : await readCondition(this.chip, channel);
    if (ending === TotalSizeCmp || condition === 'DATAUNDERRUN') return received;
    const where = `endpoint ${hex(pipe.endpoint)} of device ${pipe.address}`;
    throw new HostTransferError(
      condition,
      `The transfer on ${channel} with ${where} ended with ${condition}.`,
    );
  }
}
