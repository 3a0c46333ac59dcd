import { expect, test } from 'vitest';
import { decodeCsw, encodeCbw } from '../../formats/usb/index.js';
import { UsbStick } from './stick.js';
import { talkTo } from './testing/talk.js';

const READ_BLOCK = [0x28, 0, 0, 0, 0, 0, 0, 0, 1, 0];
const NO_DATA = [0, 0, 0, 0, 0, 0];
const cbw = (command, direction, length) => encodeCbw({ tag: 7, length, direction, lun: 0, command });
const clearHalt = (index) => ({ requestType: 2, request: 1, index });
const open = () => talkTo(new UsbStick({ image: new Uint8Array(1024) }));

// The cases are numbered as in §6.7 of the bulk-only specification.
test.for([
  [2, READ_BLOCK, 'in', 0, [], { status: 2 }],
  [4, NO_DATA, 'in', 512, ['STALL'], { status: 0, residue: 512 }],
  [5, READ_BLOCK, 'in', 1024, [512, 'STALL'], { status: 0, residue: 512 }],
  [6, READ_BLOCK, 'in', 512, [512], { status: 0, residue: 0 }],
  [7, READ_BLOCK, 'in', 100, ['STALL'], { status: 2 }],
  [9, NO_DATA, 'out', 512, ['STALL'], { status: 0, residue: 512 }],
  [10, READ_BLOCK, 'out', 512, ['STALL'], { status: 2 }],
])('host and device disagree, or not, as in case %i', ([, command, direction, length, replies, csw]) => {
  const { out, read, request } = open();
  out(2, 'DATA0', cbw(command, direction, length));
  for (const expected of replies) {
    const reply = direction === 'in' ? read(1) : out(2, 'DATA1', new Uint8Array(512));
    expect(Array.isArray(reply) ? reply.length : reply).toBe(expected);
  }
  request(clearHalt(0x81));
  expect(decodeCsw(Uint8Array.from(read(1)))).toMatchObject({ tag: 7, ...csw });
});

test('after an invalid CBW it stalls until the class reset', () => {
  const { out, read, request } = open();
  const retry = () => {
    for (const endpoint of [0x81, 0x02]) request(clearHalt(endpoint));
    return out(2, 'DATA0', cbw(NO_DATA, 'in', 0));
  };
  expect([out(2, 'DATA0', [1, 2, 3]), read(1), retry()]).toEqual(['STALL', 'STALL', 'STALL']);
  request({ requestType: 0x21, request: 0xff });
  expect(retry()).toBe('ACK');
});
