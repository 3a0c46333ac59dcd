import type { LineState, UsbCable, WirePacket } from '../../formats/usb/index.js';

/** What has crossed the host port since recording began. The lists keep growing. */
export interface UsbRecording {
  /** Both directions, each added as it ends. */
  readonly packets: WirePacket[];
  /** Changes of the line state between packets: 0 is SE0, 1 is D+ high and 2 is D− high. */
  readonly lines: { readonly cycle: number; readonly line: LineState }[];
  /** The cycle in which each low-speed keep-alive ended. */
  readonly keepAlives: number[];
}

export function record(cable: UsbCable): UsbRecording {
  const recording: UsbRecording = { packets: [], lines: [], keepAlives: [] };
  let last = cable.line;
  cable.tap((packet) => recording.packets.push(packet));
  cable.plug('device', {
    onKeepAlive: () => recording.keepAlives.push(cable.clock.cycle),
    onLine(line) {
      if (line !== last) recording.lines.push({ cycle: cable.clock.cycle, line });
      last = line;
    },
  });
  return recording;
}
