import { expect, test } from 'vitest';
import { tokenPacket } from '../../formats/usb/index.js';
import { UsbHub } from './hub.js';
import { UsbMouse } from './mouse.js';
import { StandardDevice } from './standard-device.js';
import { talkTo } from './testing/talk.js';

const bulk = (address) => ({ address, type: 'bulk' });
const makeDevice = (options = {}) =>
  new StandardDevice({ speed: 'full', endpoints: [bulk(0x81), bulk(0x02)], ...options });

test('the address changes only after the status stage', () => {
  const device = makeDevice();
  const { request, read, send } = talkTo(device);
  expect(request({ request: 5, value: 9 })).toEqual([]);
  expect([read(1), send(tokenPacket('IN', 9, 1)).pid]).toEqual([undefined, 'NAK']);
});

test('a repeated OUT packet is acknowledged and dropped', () => {
  const device = makeDevice();
  const { out } = talkTo(device);
  expect([out(2, 'DATA0', [1]), out(2, 'DATA0', [1]), out(2, 'DATA1', [2])]).toEqual(['ACK', 'ACK', 'ACK']);
  expect(device.received.map(({ payload }) => payload[0])).toEqual([1, 2]);
});

test('a halt stalls and shows in GET_STATUS, and clearing it goes back to DATA0', () => {
  const device = makeDevice();
  const { request, read, send } = talkTo(device);
  device.queue(0x81, new Uint8Array(65));
  read(1);
  request({ requestType: 2, request: 3, index: 0x81 });
  expect([read(1), request({ requestType: 0x82, index: 0x81, length: 2 })]).toEqual(['STALL', [1, 0]]);
  request({ requestType: 2, request: 1, index: 0x81 });
  expect(send(tokenPacket('IN', 0, 1)).pid).toBe('DATA0');
});

test('a fault strikes only its token and endpoint, after and for as long as asked', () => {
  const device = makeDevice();
  const { out, read } = talkTo(device);
  device.injectFault({ kind: 'stall', token: 'IN', endpoint: 1, after: 1, times: 2 });
  expect([out(2, 'DATA0', []), read(1), read(1), read(1), read(1)]).toEqual([
    'ACK',
    'NAK',
    'STALL',
    'STALL',
    'NAK',
  ]);
});

test('a mouse gives its report descriptor at the length that its HID descriptor states', () => {
  const { request } = talkTo(new UsbMouse({ speed: 'full' }));
  const describe = (type) => request({ requestType: 0x81, request: 6, value: type << 8, length: 64 });
  // HID 1.11, appendix E.10.
  expect([describe(0x21)[7], describe(0x22).length]).toEqual([50, 50]);
});

test.for([
  [() => makeDevice({ speed: 'super' }), /speed is 'low', 'full' or 'high', not super/],
  [() => makeDevice({ speed: 'low' }), /0x81 cannot be bulk at low speed/],
  [() => makeDevice({ maxPacketSize0: 12 }), /not 12/],
  [() => makeDevice({ endpoints: [bulk(0x80)] }), /from 1 to 15, not 0/],
  [() => makeDevice({ endpoints: [bulk(1), bulk(1)] }), /described twice/],
  [() => makeDevice({ endpoints: [{ address: 1, type: 'isochronous' }] }), /not isochronous/],
  [() => makeDevice().queue(0x02, [1]), /no IN endpoint 0x02/],
  [() => makeDevice().injectFault({ kind: 'badcrc' }), /Did you mean "badCrc"/],
  [() => makeDevice().injectFault({ kind: 'nak', token: 'in' }), /not "in"/],
  [() => makeDevice().injectFault({ kind: 'nak', endpoint: 0x81 }), /from 0 to 15, not 129/],
  [() => makeDevice().injectFault({ kind: 'nak', count: 3 }), /no "count"/],
  [() => new UsbMouse().move(128, 0), /not 128/],
  [() => new UsbHub({ speed: 'low' }), /not at low speed/],
  [() => new UsbHub({ ports: 2 }).attach(3, makeDevice()), /ports 1 to 2, not 3/],
])('bad input %# names its cause', ([act, message]) => {
  expect(act).toThrow(
    expect.objectContaining({ name: 'InputError', message: expect.stringMatching(message) }),
  );
});
