import { Command } from 'commander';
import { expect, test, vi } from 'vitest';
import { InputError } from '../../trace/errors.js';
import { REGISTERS } from '../../spec/registers/index.js';
import { addRegsCommand } from './regs.js';

function regs(...args: string[]) {
  const program = new Command().exitOverride();
  addRegsCommand(program);
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  try {
    program.parse(['regs', ...args], { from: 'user' });
    return write.mock.calls.map(([text]) => text).join('');
  } finally {
    write.mockRestore();
  }
}

test('one register is shown with its fields', () => {
  const text = regs('D_USB_Status');
  expect(text).toContain('0x028 in the shared map, reset 0bxx0000xx');
  expect(text).toMatch(/^6 +FSxHS +rw +Active60, ActDevice, ActHost +ActDevice$/m);
});

test.each([
  ['pm_control_0', ['PM_Control_0']],
  ['d_dma1_fifo_control', ['DMA1_FIFO_Control']],
  ['0x22', ['PM_Control_0']],
  ['34', ['PM_Control_0']],
  ['B7h', ['ChipConfig']],
  ['0X100', ['D_Reset', 'H_Reset']],
  ['IDE_Count', ['IDE_Count_H', 'IDE_Count_M', 'IDE_Count_L']],
])('%s selects %j', (query, names) => {
  expect(JSON.parse(regs(query, '--json')).registers.map(({ name }) => name)).toEqual(names);
});

test('with no name, each register has a line', () => {
  expect(regs().trimEnd().split('\n')).toHaveLength(1 + REGISTERS.length);
});

test('the JSON keeps its shape', () => {
  const states = ['Active60', 'ActDevice', 'ActHost'];
  expect(JSON.parse(regs('H_CH0MaxPktSize', '--format', 'json'))).toEqual({
    version: 1,
    registers: [
      {
        name: 'H_CH0MaxPktSize',
        title: 'CH0 largest packet',
        section: '7.6.51',
        map: 'host',
        address: 0x123,
        swappedAddress: 0x122,
        reset: 0,
        unknown: 0,
        uncertain: 0,
        port: false,
        fields: [
          {
            name: 'MaxPktSize',
            msb: 6,
            lsb: 0,
            access: 'rw',
            readIn: states,
            writeIn: ['ActHost'],
            live: false,
          },
        ],
      },
    ],
  });
});

test.each([
  ['c', '#define S1R72V05_ChipConfig_ADDR 0x0B7u'],
  ['systemrdl', 'ChipConfig_t ChipConfig @ 0x0B7;'],
  ['markdown', '| 0x0B7 | `ChipConfig` |'],
])('--format %s', (format, line) => {
  expect(regs('--format', format)).toContain(line);
});

test.each([
  [['ChipConfg'], 'Did you mean "ChipConfig"?'],
  [[''], 'There is no register ""'],
  [['0x4B'], '0x04B is reserved'],
  [['0x200'], 'past the last one, 0x1FF'],
  [['--format', 'xml'], 'the formats are text, json, c, systemrdl, markdown'],
  [['--format', 'c', '--json'], '--json contradicts --format c'],
])('%j is refused', (args, message) => {
  expect(() => regs(...args)).toThrow(InputError);
  expect(() => regs(...args)).toThrow(message);
});
