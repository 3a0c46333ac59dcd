import { HostDriver } from '../../firmware/usb-host/driver.js';
import {
  type HostCondition,
  type HostPipe,
  HostTransferError,
  readCondition,
} from '../../firmware/usb-host/pipe.js';
import { H_CH0Config_0, H_CH0IntStat, H_FrameIntStat } from '../../spec/generated/bits.js';
import { dataName, decodeSetup, type UsbSpeed } from '../../formats/usb/index.js';
import type { Bench } from '../../bench/bench.js';
import type { SkipReason } from './outcome.js';
import type { Renumbering } from './renumber.js';
import { type Divergence, checkReception, NO_BYTES, type StepResult, type Role, type Step } from './role.js';
import { Script } from './script.js';
import { endpointAddress, isPreamble } from './transactions.js';

const CHANNELS = { control: 'CH0', bulk: 'CHa', interrupt: 'CHb' } as const;
const LAST_HUB_PORT = 7;

interface TransferEnd {
  readonly condition: HostCondition;
  readonly received?: Uint8Array;
}

/** The chip asks what the recorded host asked, as a transfer of one packet at a time. */
export class HostRole implements Role {
  private script = new Script([]);

  private constructor(
    private readonly host: HostDriver,
    private readonly busSpeed: UsbSpeed,
    private readonly renumbering: Renumbering,
  ) {}

  static async start(bench: Bench, speed: UsbSpeed, renumbering: Renumbering): Promise<HostRole> {
    const role = new HostRole(await HostDriver.start(bench), speed, renumbering);
    bench.attachUsbDevice({ speed, respond: (packet) => role.script.respond(packet) });
    await role.host.connect();
    return role;
  }

  refusal({ split }: Step): SkipReason | undefined {
    return split && split.port > LAST_HUB_PORT ? 'hub-port' : undefined;
  }

  async play(recorded: Step, toggle: boolean): Promise<StepResult> {
    const step = this.renumbering.apply(recorded);
    const { token, split, speed, type, maxPacketSize, packets } = step;
    const pipe: HostPipe = {
      address: token.address,
      endpoint: endpointAddress(token),
      translator: split,
      interval: speed === 'high' ? 1 : 8,
      speed,
      type,
      maxPacketSize,
      toggle,
    };
    // Hubs pass preambles on to a low-speed cable, where they mean nothing.
    this.script = new Script(this.busSpeed === 'low' ? packets.filter((one) => !isPreamble(one)) : packets);
    const ending = token.pid === 'SETUP' ? await this.sendSetup(step, pipe) : await this.transfer(step, pipe);
    const toggles =
      token.pid === 'SETUP' ? { IN: pipe.toggle, OUT: pipe.toggle } : { [token.pid]: pipe.toggle };
    return { toggles, divergence: this.judge(step, toggle, ending) };
  }

  private judge(step: Step, toggle: boolean, { condition, received }: TransferEnd): Divergence | undefined {
    const { script } = this;
    const isData = step.token.pid === 'IN' && !step.isStall;
    if (script.isDone && isData && step.data?.pid === dataName(!toggle))
      return checkReception(step, toggle, received);
    const divergence = script.verdict();
    if (divergence) return divergence;
    if (step.isStall && step.token.pid === 'SETUP' && !step.split)
      return { reason: 'No device may stall a SETUP.' };
    if (condition !== (step.isStall ? 'STALL' : 'NOERROR'))
      return { reason: `The chip ended it with ${condition}.` };
    return isData ? checkReception(step, toggle, received) : undefined;
  }

  private async sendSetup({ data }: Step, pipe: HostPipe): Promise<TransferEnd> {
    const { host } = this;
    const { TotalSizeCmp, ChangeCondition } = H_CH0IntStat;
    await host.loadSetup(decodeSetup(data!.payload));
    await host.startTransfer('CH0', pipe, 0, { token: 'SETUP' });
    await host.awaitStatus('H_CH0IntStat', TotalSizeCmp | ChangeCondition);
    pipe.toggle = ((await host.chip.cpu.read8('H_CH0Config_0')) & H_CH0Config_0.Toggle) !== 0;
    return { condition: await readCondition(host.chip, 'CH0') };
  }

  private async transfer({ token, type, data, maxPacketSize }: Step, pipe: HostPipe): Promise<TransferEnd> {
    const { host } = this;
    const payload = data?.payload ?? NO_BYTES;
    if (payload.length > maxPacketSize) {
      // Near the end of a frame, a packet that is too long would shut the port down for the rest of the capture.
      await host.chip.cpu.write8('H_FrameIntStat', H_FrameIntStat.SOF);
      await host.awaitStatus('H_FrameIntStat', H_FrameIntStat.SOF);
    }
    try {
      if (token.pid === 'IN') {
        return { condition: 'NOERROR', received: await host.read(CHANNELS[type], pipe, payload.length) };
      }
      await host.write(CHANNELS[type], pipe, payload);
      return { condition: 'NOERROR' };
    } catch (error) {
      if (error instanceof HostTransferError) return { condition: error.condition };
      throw error;
    }
  }
}
