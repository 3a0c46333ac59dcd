import { bringUp } from '../../firmware/chip/bring-up.js';
import { writeCount } from '../../firmware/chip/counts.js';
import { setBits } from '../../firmware/chip/registers.js';
import { clearFifo, setDeviceAreas } from '../../firmware/fifo/areas.js';
import { fifoReadable, readFifo, writeFifo } from '../../firmware/fifo/cpu-port.js';
import { withCpuPort } from '../../firmware/fifo/cpu-turns.js';
import { attachToUsb, DeviceControlPipe } from '../../firmware/usb-device/index.js';
import * as Bit from '../../spec/generated/bits.js';
import type { RegisterName } from '../../spec/generated/slots.js';
import { encodeSetup, Pid, type UsbSpeed } from '../../formats/usb/index.js';
import type { Bench } from '../../bench/bench.js';
import type { RecordedDevice } from './device.js';
import type { SkipReason } from './outcome.js';
import { addressAskedFor } from './requests.js';
import {
  type Divergence,
  isSame,
  checkReception,
  NO_BYTES,
  type StepResult,
  type Role,
  type Step,
} from './role.js';
import { endpointAddress } from './transactions.js';

const { EnShortPkt, ForceNAK, ForceSTALL, ToggleClr, ToggleSet, ToggleStat } = Bit.D_EPaControl;
const { IN_TranACK, OUT_TranACK } = Bit.D_EPaIntStat;
const { EnEndpoint, IntEP_Mode } = Bit.D_EPaConfig_0;
const GENERAL = ['EPa', 'EPb', 'EPc'] as const;
const AREA = 1024;

type EndpointName = 'EP0' | (typeof GENERAL)[number];

/** The chip answers the recorded host. Where a capture has several devices, it is each of them in turn. */
export class DeviceRole implements Role {
  /** The device whose address the chip has, and the one whose SET_ADDRESS it took last. */
  private present: RecordedDevice | undefined;
  private asked: RecordedDevice | undefined;
  private readonly control: DeviceControlPipe;

  private constructor(private readonly bench: Bench) {
    this.control = new DeviceControlPipe(bench);
  }

  static async start(bench: Bench, speed: UsbSpeed): Promise<DeviceRole> {
    await bringUp(bench, 'actDevice');
    await setDeviceAreas(bench, { EPa: AREA, EPb: AREA, EPc: AREA });
    // In the automatic mode the chip hides every request numbered 5, a vendor's too.
    await bench.cpu.write8('D_ModeControl', Bit.D_ModeControl.SetAddressMode);
    await bench.usbHost.connect({ speed: speed === 'high' ? 'high' : 'full' });
    await attachToUsb(bench);
    await bench.usbHost.reset();
    return new DeviceRole(bench);
  }

  refusal({ speed, split, type, token, device }: Step): SkipReason | undefined {
    if (speed === 'low') return 'low-speed-device';
    if (split) return 'split';
    if (type === 'control') return token.endpoint === 0 ? undefined : 'control-endpoint';
    const { endpointsInUse } = device;
    if (endpointsInUse.includes(endpointAddress(token))) return undefined;
    return endpointsInUse.length < GENERAL.length ? undefined : 'fourth-endpoint';
  }

  async play(step: Step, toggle: boolean): Promise<StepResult> {
    const { token, device } = step;
    if (device !== this.present) await this.bench.cpu.write8('D_USB_Address', token.address);
    this.present = device;
    if (token.pid === 'SETUP') return this.playSetup(step);
    if (token.endpoint === 0) return this.playControl(step, toggle);
    return this.playGeneral(step, toggle);
  }

  private async playSetup(step: Step): Promise<StepResult> {
    const sent = await this.exchange(step);
    const request = await this.control.takeRequest();
    this.asked = addressAskedFor(step) === undefined ? undefined : step.device;
    return {
      toggles: { IN: await this.toggleIn('D_EP0ControlIN'), OUT: await this.toggleIn('D_EP0ControlOUT') },
      divergence: sent ?? checkReception(step, false, request && encodeSetup(request)),
    };
  }

  private async playControl(step: Step, toggle: boolean): Promise<StepResult> {
    const { bench } = this;
    const { token, device } = step;
    const isIn = token.pid === 'IN';
    await bench.cpu.write8('D_EP0MaxSize', step.maxPacketSize);
    await bench.cpu.write8('D_EP0Control', isIn ? Bit.D_EP0Control.INxOUT : 0);
    if (isIn && device.nextAddress !== undefined && !step.isStall) {
      // The chip takes the address by itself, unless the SETUP was skipped or another has come since.
      if (this.asked === device) await setBits(bench, 'D_USB_Address', Bit.D_USB_Address.SetAddress);
      else this.present = undefined;
    }
    return this.move(step, toggle, 'EP0', isIn ? 'D_EP0ControlIN' : 'D_EP0ControlOUT', step.maxPacketSize);
  }

  private async playGeneral(step: Step, toggle: boolean): Promise<StepResult> {
    const { bench } = this;
    const { endpointsInUse } = step.device;
    const address = endpointAddress(step.token);
    if (!endpointsInUse.includes(address)) endpointsInUse.push(address);
    const name = GENERAL[endpointsInUse.indexOf(address)];
    const maxSize = 8 * Math.ceil(step.maxPacketSize / 8);
    const noPing = step.type === 'interrupt' && step.token.pid === 'OUT' ? IntEP_Mode : 0;
    await writeCount(bench, `D_${name}MaxSize`, maxSize);
    await bench.cpu.write8(`D_${name}Config_0`, address | noPing | EnEndpoint);
    const played = await this.move(step, toggle, name, `D_${name}Control`, maxSize);
    await bench.cpu.write8(`D_${name}Config_0`, 0);
    return played;
  }

  private async move(
    step: Step,
    toggle: boolean,
    name: EndpointName,
    control: RegisterName,
    maxSize: number,
  ): Promise<StepResult> {
    const { bench } = this;
    const { token, isStall } = step;
    const isIn = token.pid === 'IN';
    const payload = (step.data?.payload ?? NO_BYTES).subarray(0, maxSize);
    let bits = (toggle ? ToggleSet : ToggleClr) | (isStall ? ForceSTALL : 0);
    await clearFifo(bench, name);
    if (isIn && !isStall) {
      await withCpuPort(bench, name, 'cpuWrite', () => writeFifo(bench, payload));
      if (payload.length < maxSize) bits |= EnShortPkt;
    }
    await bench.cpu.write8(control, bits);
    let divergence = await this.exchange(step);
    const toggles = { [token.pid]: await this.toggleIn(control) };
    const status = await bench.cpu.read8(`D_${name}IntStat`);
    await bench.cpu.write8(`D_${name}IntStat`, status);
    await bench.cpu.write8(control, ForceNAK);
    if (divergence || isStall) return { toggles, divergence };
    if (!isIn) {
      const read = async (): Promise<Uint8Array> => readFifo(bench, await fifoReadable(bench));
      const taken = status & OUT_TranACK ? await withCpuPort(bench, name, 'cpuRead', read) : undefined;
      divergence = checkReception(step, toggle, taken);
    } else if ((status & IN_TranACK) === 0) {
      divergence = {
        reason: `The host answered ${step.handshake}, and the chip does not count its packet as sent.`,
      };
    }
    return { toggles, divergence };
  }

  /** Sends the host's recorded packets, and compares the chip's reply with the device's. */
  private async exchange({ packets, token, handshake, type, speed }: Step): Promise<Divergence | undefined> {
    const data = token.pid === 'IN' ? undefined : packets[1].bytes;
    const reply = await this.bench.usbHost.exchange(packets[0].bytes, data, { ack: handshake === 'ACK' });
    await this.bench.wait('1us');
    const recorded = packets.find(({ from }) => from === 'device');
    const chip = reply ?? undefined;
    const mayBeFull = speed === 'high' && token.pid === 'OUT' && type !== 'interrupt';
    const bothAccepted = [chip, recorded?.bytes].every(
      (bytes) => bytes?.[0] === Pid.ACK || bytes?.[0] === Pid.NYET,
    );
    return isSame(chip, recorded?.bytes) || (mayBeFull && bothAccepted) ? undefined : { recorded, chip };
  }

  private async toggleIn(control: RegisterName): Promise<boolean> {
    return ((await this.bench.cpu.read8(control)) & ToggleStat) !== 0;
  }
}
