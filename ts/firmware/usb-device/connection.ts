import { D_NegoControl, D_SIE_IntStat, D_USB_Status, D_XcvrControl } from '../../spec/generated/bits.js';
import { type DeviceSpeed, Line } from '../../formats/usb/index.js';
import { OpMode } from '../../spec/usb/op-mode.js';
import type { Chip } from '../chip/chip.js';
import { clearBits, setBits } from '../chip/registers.js';

const { ActiveUSB, DisableHS, EnAutoNego, InSUSPEND } = D_NegoControl;
const { ChirpCmp, DetectRESET, DetectSUSPEND, NonJ, RestoreCmp, SetAddressCmp } = D_SIE_IntStat;
const XCVR_ATTACHED = D_XcvrControl.TermSelect | D_XcvrControl.XcvrSelect | OpMode.Normal;
const XCVR_UNPLUGGED = D_XcvrControl.XcvrSelect | OpMode.NonDriving;

export const BUS_EVENTS = NonJ | DetectRESET | DetectSUSPEND | ChirpCmp | RestoreCmp | SetAddressCmp;

/** Switches the pull-up on and leaves reset, chirp and suspend to the auto-negotiator. Needs ActDevice. */
export async function attachToUsb(chip: Chip, fastest: DeviceSpeed = 'high'): Promise<void> {
  const { cpu } = chip;
  await cpu.write8('D_Reset', 0);
  await cpu.write8('D_USB_Status', D_USB_Status.FSxHS);
  await cpu.write8('D_SIE_IntStat', BUS_EVENTS);
  await setBits(chip, 'D_SIE_IntEnb', DetectRESET | DetectSUSPEND);
  await cpu.write8('D_XcvrControl', XCVR_ATTACHED);
  await cpu.write8('D_NegoControl', ActiveUSB | EnAutoNego | (fastest === 'full' ? DisableHS : 0));
}

/** Stops the auto-negotiator and lets go of the lines. */
export async function detachFromUsb({ cpu }: Chip): Promise<void> {
  await cpu.write8('D_NegoControl', 0);
  await cpu.write8('D_XcvrControl', XCVR_UNPLUGGED);
}

/**
 * Clears the bits of D_SIE_IntStat that are set, but for RcvSOF, and returns them. It also does the one thing
 * that the auto-negotiator leaves to firmware: ending InSUSPEND once the PC resumes or resets.
 */
export async function takeBusEvents(chip: Chip): Promise<number> {
  const { cpu } = chip;
  const events = (await cpu.read8('D_SIE_IntStat')) & BUS_EVENTS;
  if (events !== 0) await cpu.write8('D_SIE_IntStat', events);
  // After a glitch the line is back at J, and leaving suspend there would wedge the negotiator.
  if (events & NonJ && ((await cpu.read8('D_USB_Status')) & D_USB_Status.LineState) !== Line.J) {
    await clearBits(chip, 'D_NegoControl', InSUSPEND);
  }
  return events;
}

/** The speed that the last chirp settled on, or full speed if there has been none since the attach. */
export async function negotiatedSpeed({ cpu }: Chip): Promise<DeviceSpeed> {
  return (await cpu.read8('D_USB_Status')) & D_USB_Status.FSxHS ? 'full' : 'high';
}
