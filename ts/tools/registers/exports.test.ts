import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { getRegister, REGISTERS } from '../../spec/registers/index.js';
import { toCHeader } from './c-header.js';
import { toMarkdown } from './markdown.js';
import { toSystemRdl } from './systemrdl.js';

function compileWith(facts: string[]) {
  const asserts = facts.map((fact) => `_Static_assert(S1R72V05_${fact}, "${fact}");`);
  const input = [toCHeader(REGISTERS), ...asserts].join('\n');
  const flags = ['-std=c11', '-Wall', '-Wextra', '-Werror', '-pedantic', '-fsyntax-only', '-x', 'c', '-'];
  return spawnSync('cc', flags, { input, encoding: 'utf8' });
}

test('the C header compiles without warnings and holds the values of the manual', () => {
  const result = compileWith([
    'RevisionNum_ADDR == 0x20',
    'RevisionNum_RESET == 0x50',
    'PM_Control_0_GoActive60_MASK == 0x20',
    'PM_Control_1_PM_State_ActHost == 0xB',
    'H_XcvrControl_XcvrSelect_SHIFT == 4',
    'IDE_Count_H_ADDR_SWAPPED == 0x9C',
    'H_NegoControl_0_RESET_UNKNOWN == 0x0F',
    'H_NegoControl_0_AutoMode_GoRESETtoOP == 0xC',
    'H_CHeFuncAdrs_ADDR == 0x179',
  ]);
  expect(result).toMatchObject({ status: 0, stderr: '' });
});

test('the compiler refuses a false claim about the header', () => {
  const result = compileWith(['RevisionNum_RESET == 0x51']);
  expect(result.status).toBe(1);
  expect(result.stderr).toContain('RevisionNum_RESET == 0x51');
});

test('SystemRDL gives a reset value only to bits that have one', () => {
  const rdl = toSystemRdl([getRegister('H_NegoControl_0'), getRegister('H_USB_Status')]);
  expect(rdl).toContain('} HostState[6:4] = 0x1;');
  expect(rdl).toContain('} AutoMode[3:0];');
  expect(rdl).toContain('} VBUS_State[7:7];');
});

test('SystemRDL puts shared registers in both address maps, and the others in their own', () => {
  const [, device, host] = toSystemRdl(['MainIntStat', 'D_Reset', 'H_Reset'].map(getRegister)).split(
    'addrmap',
  );
  expect(device.match(/\w+ @ \w+/g)).toEqual(['MainIntStat @ 0x000', 'D_Reset @ 0x100']);
  expect(host.match(/\w+ @ \w+/g)).toEqual(['MainIntStat @ 0x000', 'H_Reset @ 0x100']);
});

test('Markdown has a table only for the maps in use', () => {
  const page = toMarkdown([getRegister('D_EP0MaxSize')]);
  expect(page.match(/^## .*/gm)).toEqual(['## The device map']);
  expect(page).toContain('| 0x120 | `D_EP0MaxSize` | 0x40 | 6:3 `EP0MaxSize[6:3]` rw ADH/D |');
});
