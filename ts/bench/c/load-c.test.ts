import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  bringUp,
  configureBus,
  finishDma,
  joinFifo,
  readFifo,
  startDma,
  writeFifo,
} from '../../firmware/index.js';
import { createBench } from '../create-bench.js';
import { type BenchOptions, CPU_WIRINGS } from '../options.js';
import { type COptions, loadC } from './index.js';

const DRIVER = new URL('fixtures/driver.c', import.meta.url);
const OBJECT = new URL('fixtures/object.cpp', import.meta.url);
const LINES = readFileSync(DRIVER, 'utf8').split('\n');
const lineOf = (mark: string) => `driver.c:${LINES.findIndex((line) => line.endsWith(`line: ${mark}`)) + 1}`;
const asInt = (bytes: Uint8Array) => new Int32Array(bytes.buffer)[0];

async function load(options: Partial<COptions> = {}, benchOptions: BenchOptions = {}, isAwake = true) {
  const bench = await createBench({ target: 'model', ...benchOptions });
  onTestFinished(() =>
    bench.finish().then(
      () => {},
      () => {},
    ),
  );
  await (isAwake ? bringUp(bench) : configureBus(bench));
  const { base = 0x20000000 } = options;
  const defaults = { sources: [DRIVER], base, defines: { BASE: `${base}ul` }, callbacks: { report() {} } };
  return { bench, driver: await loadC(bench, { ...defaults, ...options }) };
}

describe('pointers', () => {
  test.each(CPU_WIRINGS)('accesses of every width act as on a $endian-endian CPU with $bus', async (cpu) => {
    const { bench, driver } = await load({}, { cpu });
    const inOrder = (...bytes: number[]) => (cpu.endian === 'big' ? bytes : bytes.reverse());
    const bytesAt = (at: number, n: number) =>
      Promise.all([...Array(n)].map((_, i) => bench.cpu.read8(at + i)));
    await driver.call('put32', 0x78, 0x91223344);
    if (cpu.bus !== '8bit' || cpu.endian === 'big')
      expect(await driver.call('get32', 0x78)).toBe(0x91223344 | 0);
    expect(await bytesAt(0x78, 4)).toEqual(inOrder(0x91, 0x22, 0x33, 0x44));
    await driver.call('put16', 0x79, 0x5566);
    expect((await bytesAt(0x78, 3)).slice(1)).toEqual(inOrder(0x55, 0x66));
    expect(await driver.call('get16', 0x79)).toBe(0x5566);
    const start = bench.cycle;
    expect(await driver.call('by_accessors', 0x1234)).toBe((inOrder(0x12, 0x34)[0] << 16) | 0x1234);
    expect(bench.cycle - start).toBe(cpu.bus === '8bit' ? 25 : 15);
  });

  // Node's own code lies at 0x400000, and 0xB4000000 needs another form of instruction.
  test.each([
    [0, '-O0'],
    [0x400000, '-O1'],
    [0xb4000000, '-O2'],
  ])('|= and a bit-field read before they write, at base %i with %s', async (base, level) => {
    const { bench, driver } = await load({ base, flags: [level, '-fno-delete-null-pointer-checks'] });
    await driver.call('put8', 0x95, 0x01);
    await driver.call('set_bits', 0x16);
    expect(bench.register('IDE_Tmod')).toBe(0x17);
    await driver.call('set_field', 0xa);
    expect(await driver.call('get8', 0x95)).toBe(0xa7);
    expect(await driver.call('keeps_registers', 0x95)).toBe(10 + 0xa7 + 100);
  });

  test('each access takes its cost', async () => {
    const { bench, driver } = await load({ accessCost: 7 });
    const start = bench.cycle;
    await driver.call('set_bits', 1);
    expect(bench.cycle - start).toBe(2 * (7 + 5));
  });
});

describe('calls', () => {
  test('take integers, share buffers, and print to the console', async () => {
    const { driver } = await load();
    const bytes = Uint8Array.of(9, 1, 2, 3);
    expect(await driver.call('sum', bytes.subarray(1), 3, 1, 1, 1, 1, -20, 4)).toBe(-14);
    expect([...bytes]).toEqual([9, 2, 3, 4]);
    const log = vi.spyOn(console, 'log').mockImplementation(() => {});
    await driver.call('greet', 'wörld');
    expect(log.mock.calls).toEqual([['hello, wörld!']]);
    log.mockRestore();
  });

  test('each load has its own globals and random numbers', async () => {
    const [{ driver: one }, { driver: other }] = [await load(), await load()];
    one.write('counter', [41]);
    expect([await one.call('count'), await other.call('count')]).toEqual([42, 1]);
    expect(await one.call('random_number')).toBe(await other.call('random_number'));
  });

  test('C calls back, and waits for the answer', async () => {
    const run = vi.fn<(code: number, text: string, data: number) => Promise<number>>(
      async (_code, _text, data) => {
        driver.write(data + 1, [driver.read(data, 1)[0] + (await driver.call('count'))]);
        await bench.wait(10);
        return 100;
      },
    );
    const { bench, driver } = await load({
      callbacks: { report: { args: ['int', 'string', 'pointer'], run } },
    });
    expect(await driver.call('call_back')).toBe(102);
    expect(run).toHaveBeenCalledWith(-5, 'five', expect.any(Number));
  });

  test('C++ constructors reach the chip, and statics and exceptions work', async () => {
    const [{ bench, driver }, other] = [await load({ sources: [OBJECT] }), await load({ sources: [OBJECT] })];
    expect(await driver.call('revision')).toBe(bench.register('RevisionNum'));
    expect([await driver.call('remember', 1), await other.driver.call('remember', 1)]).toEqual([1, 1]);
    expect(await driver.call('catches')).toBe(7);
    await expect(driver.call('throws')).rejects.toThrow(/aborted.*object.cpp:25/);
  });

  test('DMA moves bytes both ways', async () => {
    const { bench, driver } = await load();
    const [sent, got] = [bench.random.bytes(32), new Uint8Array(32)];
    await joinFifo(bench, 'media', 'dma0');
    await startDma(bench, 0, { direction: 'write', count: 32 });
    await driver.call('dma', 0, sent, 32);
    await finishDma(bench, 0);
    await joinFifo(bench, 'media', 'cpuRead');
    expect(await readFifo(bench, 32)).toEqual(sent);
    await joinFifo(bench, 'media', 'cpuWrite');
    await writeFifo(bench, sent);
    await joinFifo(bench, 'media', 'dma0');
    await startDma(bench, 0, { direction: 'read', count: 32 });
    await driver.call('dma', 1, got, 32);
    expect(got).toEqual(sent);
  });

  test('time stands still during a build', async () => {
    const { bench } = await load();
    void bench.spawn(() => bench.wait('1s'));
    const start = bench.cycle;
    await loadC(bench, { sources: [OBJECT], defines: { ONCE: 1 } });
    expect(bench.cycle - start).toBe(5);
  });
});

describe('interrupts', () => {
  const asleep = (options: Partial<COptions> = {}) => load({ interrupt: 'isr', ...options }, {}, false);

  test.each(['sleep_for_interrupt', 'spin_for_interrupt', 'access_until_interrupt'])(
    'end %s',
    async (name) => {
      const { bench, driver } = await asleep({ interruptLatency: '2us' });
      await driver.call('wake_chip');
      const asserted = bench.waitFor(() => bench.pin('XINT') === 0).then(() => bench.cycle);
      expect(await driver.call(name)).toBe(1);
      expect(asInt(driver.read('entered_ns'))).toBe(Math.round((((await asserted) + 120) * 1000) / 60));
    },
  );

  test('go by the level, which ChipConfig can invert, and need no call under way', async () => {
    const { bench, driver } = await asleep();
    await bench.cpu.write8('ChipConfig', 0x80);
    driver.write('clears_after', [3]);
    await driver.call('wake_chip');
    await bench.wait('10ms');
    expect(asInt(driver.read('interrupts'))).toBe(3);
  });

  test('wait while they are masked', async () => {
    const { driver } = await asleep();
    await driver.call('wake_chip');
    expect(await driver.call('masked')).toBe(1);
  });

  test('a masked sleep lets other calls in', async () => {
    const { driver } = await asleep();
    const sleeping = driver.call('masked');
    await driver.call('wake_chip');
    expect(await sleeping).toBe(1);
  });

  test('come from timers', async () => {
    expect(await (await asleep()).driver.call('timer')).toBe(10);
    const { bench, driver } = await asleep({ timers: { tick: '1ms' } });
    await bench.wait('5.5ms');
    expect(asInt(driver.read('ticks'))).toBe(5);
  });
});

describe('failures', () => {
  test.each([
    ['null_pointer', 'crashed on an access to address 0x00'],
    ['in_library', 'SIGSEGV'],
    ['null_function', 'SIGSEGV'],
    ['divide', 'division by zero'],
    ['recurse', 'overflowed its stack'],
    ['asserts', 'failed assert(n == 1)'],
    ['exits', 'exit(3)'],
    ['loops', 'endless loop'],
    ['polls', 'used up its budget'],
    ['frees_twice', 'freed a block twice'],
    ['overruns', 'overran an array'],
    ['outside', "outside the chip's addresses"],
    ['copies', 'memcpy'],
    ['wide', 'integer of 8, 16 or 32 bits'],
  ])('%s fails the run with its line', async (name, text) => {
    const { bench, driver } = await load({ loopLimit: '1ms' }, { budget: '20ms' });
    const error = await driver.call(name, 0).catch((error) => error);
    expect(error.message).toContain(text);
    expect(error.message).toContain(`${lineOf(name)} in ${name}`);
    await expect(bench.finish()).rejects.toBe(error);
  });

  test('a crash in a handler fails the run', async () => {
    const { bench } = await load({ timers: { exits: 100 } });
    await expect(bench.wait(200)).rejects.toThrow(lineOf('exits'));
  });

  test.each(['model', 'lockstep', 'follow'] as const)(
    'a breach names its own access under %s',
    async (target) => {
      const { bench, driver } = await load({}, { target });
      await driver.call('reserved_bit_between_others', 500).catch(() => {});
      await expect(bench.finish()).rejects.toThrow(`${lineOf('breach')} in reserved_bit_between_others`);
    },
  );

  test("the testbench's own breach is not put down to C", async () => {
    const { bench, driver } = await load();
    await driver.call('put8', 0x94, 1);
    await bench.cpu.write8(0x96, 0x80).catch(() => {});
    expect(bench.breaches[0].message).not.toContain('driver.c');
  });

  test('bad options and arguments are named', async () => {
    const { bench, driver } = await load();
    const loading = (options: object) => loadC(bench, { sources: [OBJECT], ...options });
    await expect(loading({ interupt: 'isr' })).rejects.toThrow('Did you mean "interrupt"');
    await expect(loading({ interrupt: 'isr' })).rejects.toThrow('no function "isr"');
    await expect(loading({ sources: ['none.c'] })).rejects.toThrow(/no file .*none.c/);
    await expect(loading({ base: 1 })).rejects.toThrow('"base"');
    await expect(driver.call('strlen')).rejects.toThrow('no function "strlen"');
    await expect(driver.call('counter')).rejects.toThrow('is a variable');
    await expect(driver.call('get8', 1.5)).rejects.toThrow('Argument 1 of get8 is 1.5');
    expect(() => driver.read(8, 4)).toThrow('Cannot read 4 bytes at 0x08');
    await bench.finish();
    await expect(driver.call('count')).rejects.toThrow('has finished');
  });

  test('a build follows its headers, and shows errors by file and line', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'cosim c '));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const write = (name: string, text: string) => writeFileSync(join(folder, name), text);
    const { bench } = await load();
    const options = { sources: [join(folder, 'a.c')], includeDirs: [join(folder, 'include')] };
    const value = async () => (await loadC(bench, options)).call('value');
    mkdirSync(options.includeDirs[0]);
    write('a.c', '#include "a.h"\nint value(void) { return VALUE; }\n');
    for (const [at, header] of ['include/a.h', 'include/a.h', 'a.h'].entries()) {
      write(header, `#define VALUE ${at}`);
      expect(await value()).toBe(at);
    }
    write('a.h', '');
    await expect(value()).rejects.toThrow(/a\.c:2:\d+: error: .VALUE. undeclared/);
    write('a.h', 'int missing(void);\n#define VALUE missing()');
    await expect(value()).rejects.toThrow(/a\.c:2: undefined reference to .missing/);
  });
});
