import { InputError } from '../../trace/errors.js';
import type { UsbCable } from '../../formats/usb/index.js';
import { checkDevice, type UsbDevice } from './device.js';
import { DeviceLink, type UsbDeviceHandle } from './link.js';

/** The receptacle of the chip's host port, which takes one device at a time. */
export class UsbSocket {
  private link: DeviceLink | undefined;

  constructor(private readonly cable: UsbCable) {}

  /** Plugs a device in. It draws its power from VBUS, so it shows once the chip has switched that on. */
  attach(device: UsbDevice): UsbDeviceHandle {
    checkDevice(device);
    if (this.link && this.link.state !== 'detached') {
      throw new InputError('The host port already has a device. Detach that first, or attach a UsbHub.');
    }
    this.link = new DeviceLink(this.cable, device);
    return this.link;
  }
}
