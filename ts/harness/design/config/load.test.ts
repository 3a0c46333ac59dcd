import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { temporaryFolder } from '../testing/files.js';
import { loadRtlConfig, readRtlConfig } from './load.js';

const PLAIN = '{ "top": "chip", "clock": "clk", "sources": ["rtl/top.sv"] }';
const SOURCES = { 'rtl/top.sv': '', 'rtl/bus.sv': '', 'rtl/old.v': '', 'inc/a.svh': '', 'my lib/cell.v': '' };

afterEach(() => vi.unstubAllEnvs());

/** Loads an rtl.json among `SOURCES`, and gives its paths relative to it. */
function load(content, files = {}) {
  const isText = typeof content === 'string' || Buffer.isBuffer(content);
  const json = isText ? content : JSON.stringify({ ...JSON.parse(PLAIN), ...content });
  const folder = temporaryFolder({ ...SOURCES, ...files, 'rtl.json': json });
  vi.stubEnv('IP_ROOT', folder);
  return JSON.parse(JSON.stringify(loadRtlConfig(join(folder, 'rtl.json'))).replaceAll(`${folder}/`, ''));
}

test.each([
  [
    'comments and trailing commas',
    '// chip\n{ "top": "chip", /* 60 MHz */ "clock": "clk", "sources": ["rtl/top.sv",], }',
  ],
  ['a byte-order mark and CRLF', `\ufeff${PLAIN.replaceAll(',', ',\r\n')}`],
  ['a comment in another encoding', Buffer.from(`// f\u00fcr\n${PLAIN}`, 'latin1')],
  ['UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le')],
  ['an escaped Windows path', PLAIN.replace('/', '\\\\')],
  ['a pasted Windows path', PLAIN.replace('rtl/', '.\\rtl\\')],
  ['a variable', PLAIN.replace('rtl/', '${IP_ROOT}/rtl/')],
])('reads %s', (_, text) => {
  expect(load(text)).toMatchObject({ top: 'chip', clock: 'clk', sources: ['rtl/top.sv'] });
});

test('finds a file whose accents are spelt the other way', () => {
  expect(load({ sources: ['e\u0301.sv'] }, { '\u00e9.sv': '' }).sources).toHaveLength(1);
});

test('globs are sorted, and a file named earlier keeps its place', () => {
  expect(load({ sources: ['rtl/top.sv', 'rtl/*.{sv,v}'] }).sources).toEqual([
    'rtl/top.sv',
    'rtl/bus.sv',
    'rtl/old.v',
  ]);
});

test('loading a loaded config changes nothing', () => {
  const folder = temporaryFolder({
    ...SOURCES,
    'rtl.json': PLAIN.replace('}', ', "verilatorArgs": ["-y", "my lib", "-DX"] }'),
  });
  const loaded = loadRtlConfig(folder);
  expect(loadRtlConfig(loaded)).toEqual(loaded);
});

test('the names can be read where the sources are not', () => {
  expect(readRtlConfig(temporaryFolder({ 'rtl.json': PLAIN })).sources).toEqual(['rtl/top.sv']);
});

describe('file lists', () => {
  test('give sources, folders, defines, parameters and flags', () => {
    const files = {
      'sim/chip.f':
        '// all of it\n+incdir+../inc\n+define+FAST+DEPTH=4 -GWIDTH=8\n-f more/bus.f # the bus\n-y "../my lib" +libext+.v\n$IP_ROOT/rtl/top.sv\n--top-module tb',
      'sim/more/bus.f': '/* from the project */\r\nrtl\\bus.sv\r\n',
    };
    expect(load({ sources: ['sim/chip.f'], defines: { DEPTH: 16 } }, files)).toMatchObject({
      top: 'chip',
      sources: ['rtl/bus.sv', 'rtl/top.sv'],
      includeDirs: ['inc'],
      defines: { FAST: true, DEPTH: 16 },
      parameters: { WIDTH: '8' },
      verilatorArgs: ['-y', 'my lib', '+libext+.v'],
    });
  });

  test.each([
    [
      String.raw`+define+A=\"a+b\"+B="\"two words\""+C=8\'h1 -DD="kept"`,
      { defines: { A: '"a+b"', B: '"two words"', C: "8'h1", D: '"kept"' } },
    ],
    [
      'rtl/bus.sv// a comment\nrtl//old.v/* another */ +incdir+inc/*third*/',
      { sources: ['rtl/bus.sv', 'rtl/old.v', 'rtl/top.sv'], includeDirs: ['inc'] },
    ],
    ['rtl/*.v /* a glob is no comment */', { sources: ['rtl/old.v', 'rtl/top.sv'] }],
    ['-Wall a.vp', { sources: ['a.vp', 'rtl/top.sv'] }],
    ['+incdir+gone+inc', { includeDirs: ['inc'], verilatorArgs: ['+incdir+gone'] }],
    [
      '-incdir inc -define A=1 -work lib -timescale=1ns/1ps',
      {
        includeDirs: ['inc'],
        defines: { A: '1' },
        verilatorArgs: ['-work', 'lib', '--timescale', '1ns/1ps'],
      },
    ],
  ])('take %s', (list, expected) => {
    expect(load({ sources: ['chip.f', 'rtl/top.sv'] }, { 'chip.f': list, 'a.vp': '' })).toMatchObject(
      expected,
    );
  });

  test.each([
    ['-f chip.f', /chip\.f includes itself/],
    ['rtl/gone.sv', /chip\.f: "rtl\/gone.sv" does not exist/],
    ['$NO_SUCH_ROOT/top.sv', 'uses the variable NO_SUCH_ROOT, which is not set'],
    ['rtl/top.sv -y', '"-y" needs a value after it'],
    ['// nothing', '"sources" leads to no file'],
  ])('reject %s', (list, message) => {
    expect(() => load({ sources: ['chip.f'] }, { 'chip.f': list })).toThrow(message);
  });
});

test.each([
  [{ includeDir: ['inc'] }, 'Unknown key "includeDir". Did you mean "includeDirs"?'],
  [{ pins: { CD: { out: 'd', enabel: 'oe' } } }, 'Unknown key "enabel" in "pins.CD". Did you mean "enable"?'],
  [{ waivers: [{ signal: 'XINT' }] }, '"waivers.0.reason" is missing.'],
  [{ pins: { CD: 3 } }, '"pins.CD" must be a port'],
  [{ top: undefined }, '"top" is missing.'],
  [{ sources: ['rtl'] }, '"rtl" is a folder. Name its files, such as "rtl/*.sv"'],
  [{ sources: ['rtl/*.vhd'] }, '"rtl/*.vhd" matches no file'],
  [{ sources: ['C:\\work\\top.sv'] }, 'is on a Windows drive'],
  ['{\n"top": "a",\n"top": "b" }', 'rtl.json:3: the key "top" is given twice'],
  ['{\n"top": "a"\n"clock": "b" }', 'rtl.json:3: not valid JSON: comma expected'],
  ['', 'rtl.json:1: not valid JSON'],
  [Buffer.from(PLAIN.replace('top.sv', 'f\u00fcr.sv'), 'latin1'), 'rtl.json:1: this text is not UTF-8'],
  [{ top: 3 }, '"top" must be a string, not 3.'],
  [{ sources: [] }, '"sources" must not be empty.'],
  [{ plusargs: ['image=a'] }, '"plusargs.0" must start with "+"'],
  ['[]', 'It must be an object'],
])('rejects %j', (content, message) => {
  expect(() => load(content)).toThrow(message);
});

test('rejects JSON that is nested too deeply to parse', () => {
  expect(() => load(`{"top":${'[}'.repeat(1e5)}`)).toThrow(
    'rtl.json:1: lists and objects are nested more than',
  );
});
