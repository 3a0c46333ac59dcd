import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packagePath } from '../../ts/trace/package-root.js';
import { Random } from '../../ts/trace/random.js';
import { REGISTERS } from '../../ts/spec/registers/index.js';
import { OWN_STATUS, peakBytesIn } from './peak-memory.js';

export interface DumpReading {
  readonly bytes: number;
  /** That the model ran and matched. */
  readonly cycles: number;
  /** Of the whole command, start-up included. */
  readonly megabytesPerSecond: number;
  /** The same by the processor time of all its threads, which a busy machine changes far less. */
  readonly megabytesPerCpuSecond: number;
  readonly peakBytes: number;
}

const INNER_NETS = 2000;
const PERIOD_PS = 16_666;
const PINS = { clk: 1, XRESET: 1, XCS: 1, XRD: 1, XWRL: 1, XWRH: 1, CA: 8, CD: 16, XINT: 1 };
const CHILD = `
  await (await import(process.argv[1])).main(process.argv.slice(2));
  const status = (await import('node:fs')).readFileSync('${OWN_STATUS}', 'utf8');
  console.error(JSON.stringify({ ...process.resourceUsage(), status }));`;

/**
 * Writes a dump of about `bytes`, and times `cosim diff` on it in a process of its own. The CPU bus never
 * rests, and `innerChanges` nets inside the design change in each cycle; 0 gives a dump of the pins alone.
 */
export function measureDumpReading(bytes: number, innerChanges = 16): DumpReading {
  const folder = mkdtempSync(join(tmpdir(), 'cosim-dump-'));
  try {
    const path = join(folder, 'bench.vcd');
    writeDump(path, bytes, innerChanges);
    const cli = pathToFileURL(packagePath('dist', 'cli.js')).href;
    const args = ['--input-type=module', '-e', CHILD, cli, 'diff', path, '--json'];
    const started = performance.now();
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
    const seconds = (performance.now() - started) / 1000;
    if (status !== 0) throw new Error(`The benchmark's dump did not pass: ${stderr}${stdout}`);
    const { size } = statSync(path);
    const usage: NodeJS.ResourceUsage & { status: string } = JSON.parse(stderr.trim().split('\n').at(-1)!);
    return {
      bytes: size,
      cycles: JSON.parse(stdout).cycles,
      megabytesPerSecond: size / 1e6 / seconds,
      megabytesPerCpuSecond: size / (usage.userCPUTime + usage.systemCPUTime),
      peakBytes: peakBytesIn(usage.status),
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function writeDump(path: string, bytes: number, innerChanges: number): void {
  const random = new Random(1, 'dump');
  const innerCode = (net: number): string => `n${net.toString(36)}`;
  const innerWidth = (net: number): number => [1, 1, 8, 32][net % 4];
  const innerChange = (): string => {
    const net = (random.bits() >>> 0) % INNER_NETS;
    const value = (random.bits() >>> (32 - innerWidth(net))).toString(2);
    return innerWidth(net) === 1 ? `${value}${innerCode(net)}\n` : `b${value} ${innerCode(net)}\n`;
  };
  const cycles = Array.from({ length: 100 }, () => writeAndRead(random.bits() & 0xffff))
    .flat()
    .map(([inputs, outputs]) => [
      inputs,
      outputs + Array.from({ length: innerChanges }, innerChange).join(''),
    ]);

  let text = [
    '$timescale 1ps $end\n$scope module dut $end',
    ...Object.entries(PINS).map(([name, width], i) => `$var wire ${width} ${'kRSrlhADI'[i]} ${name} $end`),
    ...Array.from({ length: INNER_NETS }, (_, n) => `$var reg ${innerWidth(n)} ${innerCode(n)} net${n} $end`),
    '$upscope $end\n$enddefinitions $end\n#0\n0k\n0R\n1S\n1r\n1l\n1h\nbz D\n1I\n',
  ].join('\n');
  const file = openSync(path, 'w');
  try {
    for (let cycle = 0, written = 0; written < bytes; cycle++) {
      const [inputs, outputs] =
        cycle < 4 ? [cycle === 3 ? '1R\n' : '', ''] : cycles[(cycle - 4) % cycles.length];
      text += `#${cycle * PERIOD_PS}\n0k\n${inputs}#${(cycle + 0.5) * PERIOD_PS}\n1k\n${outputs}`;
      if (text.length < 1 << 16) continue;
      written += writeSync(file, text);
      text = '';
    }
  } finally {
    closeSync(file);
  }
}

/** Ten cycles, each with what changes at its falling and its rising edge. */
function writeAndRead(word: number): string[][] {
  const { address } = REGISTERS.find(({ name }) => name === 'WakeupTim_H')!;
  const data = `b${word.toString(2)} D\n`;
  const inputs = [`0S\nb${(address >> 1).toString(2)} A\n${data}`, '0l\n0h\n', '', '', '1l\n1h\n'];
  const outputs = ['', '', '', '', '', '', 'bx D\n', '', data, 'bz D\n'];
  return [...inputs, 'bz D\n', '0r\n', '', '', '1r\n'].map((changes, cycle) => [changes, outputs[cycle]]);
}
