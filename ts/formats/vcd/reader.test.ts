import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FormatError } from '../file-error.js';
import { LIMITS } from './limits.js';
import { listDump } from './list.js';
import { saver } from './testing/files.js';

const HEAD = `$comment größe $end
$timescale 10 ns $end
$scope module top $end
$var wire 1 ! a $end
$var wire 4 !x bus [3:0] $end
$upscope $end
$enddefinitions $end
`;
const CLEAN = `${HEAD}#0\n$dumpvars\n0!\nbx !x\n$end\n#10\n1!\nb101 !x\n#20\n0!\n#30\n`;

const brief = ({ signals }) => signals.map(({ name, width, changes }) => `${name} ${width} ${changes}`);
const list = (content) => listDump(saver()(content));

test('lists each variable with its width and the number of its values', async () => {
  const listing = await list(CLEAN);
  expect(brief(listing)).toEqual(['top.a 1 3', 'top.bus 4 2']);
  expect(listing).toMatchObject({ secondsPerTick: 1e-8, endTime: 30 });
});

test.each(
  Object.entries({
    gzip: gzipSync(CLEAN),
    'a byte-order mark': `\ufeff${CLEAN}`,
    'UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
    'Latin-1': Buffer.from(CLEAN, 'latin1'),
    CRLF: CLEAN.replaceAll('\n', '\r\n'),
    'blank lines': `\n${CLEAN.replaceAll('\n', ' \n\n\t')}`,
    'one line': CLEAN.replaceAll('\n', ' ') + '\n',
    'no last line break': CLEAN.trimEnd(),
    'no line break after a bit': CLEAN.replace('0!\n#30\n', '#30\n0!'),
    'no line break after a code that starts another': CLEAN.replace('0!\n#30\n', '#30\nb0 !'),
    'upper case': CLEAN.replace('bx', 'BX').replace('10 ns', '10NS'),
    "sigrok's first line": `META samplerate: 100\n${CLEAN}`,
    'no $enddefinitions': CLEAN.replace('$enddefinitions $end\n', ''),
    'no $end to $dumpvars': CLEAN.replace('$end\n#10', '#10'),
    'times with a point': CLEAN.replace('#10', '#10.5').replace('#30', '#30.0'),
    "PyMTL's prefix": CLEAN.replace('b101', 'b0b101'),
    "LiteScope's $unscope": CLEAN.replace('$scope', '$scope module gone $end $unscope  $end $scope'),
    'nine levels': CLEAN.replace('b101', 'bHL-W').replace('0!', 'U!'),
    comments: CLEAN.replace('#20', '$comment 1!\n#5 $var $ended\n$end #20'),
    attributes: CLEAN.replace(
      '$var',
      '$attrbegin misc 02 STD_LOGIC 1030 $end $attrend $end $timezero 4 $end $var',
    ),
  }),
)('%s makes no difference', async (_, content) => {
  expect(await list(content)).toEqual(await list(CLEAN));
});

test('takes every kind of variable, name and code', async () => {
  const listing = await list(`$var real 1 r ratio $end $scope module $unit $end $scope struct $end
    $var string 0 # text[1:5] $end $var wire 0 $ none $end $var event 1 b1 tick $end
    $var wire 8 $end \\odd.name[2] [7:0] $end $var wire 1 0 $signal$4 $end $var wire 1 0 bit [3] $end
    $upscope $end $upscope $end $enddefinitions $end
    r-1.5e3 r sa\\040b # s # b $ 1b1 b1 $end 00 #1 $dumpoff x0 $end #2 $dumpon 10 $end\n`);
  expect(listing.secondsPerTick).toBeNull();
  expect(brief(listing)).toEqual([
    'ratio 1 1',
    '$unit.text 0 2',
    '$unit.none 0 1',
    '$unit.tick 1 1',
    '$unit.\\odd.name[2] 8 1',
    '$unit.$signal$4 1 3',
    '$unit.bit[3] 1 3',
  ]);
});

test.each([
  ['', ':1: The file is empty.'],
  ['time,a\n0,1\n', ':1: This is not a VCD or FST dump'],
  [HEAD.slice(0, 80), ':4: The dump is cut short: the $var of line 4 has no $end.'],
  [HEAD.replace('$enddefinitions $end\n', ''), ':6: The dump is cut short: it has no $enddefinitions.'],
  [HEAD.replace('a $end', 'a'), ':4: This $var has no $end.'],
  [HEAD.replace('$upscope', '$crash'), ':6: "$crash" is not a VCD declaration.'],
  [HEAD.replace('10 ns', '10 furlongs'), ':2: "10furlongs" is not a timescale.'],
  [HEAD.replace('wire 4', 'wire four'), ':5: "four" is not a width.'],
  [HEAD.replace('wire 4 !x', 'port [3:0] <0'), ':5: This is an extended VCD'],
  [HEAD.replace('wire 4', `wire ${LIMITS.width + 1}`), ':5: A width of "4194305" is over the limit'],
  ['$scope module m $end\n'.repeat(9000), ':8194: A name with its scopes is longer than the limit'],
  [`${HEAD}b${'1'.repeat(LIMITS.lineBytes)} !x\n`, ':8: A line is longer than the limit'],
  [`${HEAD}$dumpvars\n0!\n`, ':9: The dump is cut short: the $dumpvars of line 8 has no $end.'],
  [`${HEAD}#100\n#1`, ':9: The dump is cut short: Time goes back, from 100 to 1.'],
  [`${HEAD}b10`, ':8: The dump is cut short: "b10" lacks its identifier code.'],
  [`${HEAD}#1x\n`, ':8: "#1x" is not a time.'],
  [`${HEAD}1?\n`, ':8: "?" is an identifier code that no $var declares.'],
  [`${HEAD}b102 !x\n`, ':8: "b102" is not a binary value.'],
  [`${HEAD}b10101 !x\n`, ':8: The value has 5 bits, but top.bus has only 4.'],
  [`${HEAD}\n\0\0\0\n`, ':9: The byte 0 has no place in a VCD.'],
  [`$var wire 1 ! ${'n'.repeat(16000)} $end\n`.repeat(9000), 'names and codes'],
  [CLEAN + CLEAN, ':20: "$timescale" has no place among the value changes.'],
  [gzipSync(CLEAN).subarray(0, -9), 'The gzip data is cut short.'],
])('refuses bad file %#, with the line and the cause', async (content, message) => {
  await expect(list(content)).rejects.toThrow(message);
});

describe('any dump', () => {
  const code = fc.stringMatching(/^[!-~]{1,6}$/);
  const dumps = fc
    .tuple(
      fc.uniqueArray(code, { minLength: 1, maxLength: 40 }),
      fc.array(fc.tuple(fc.nat(), fc.stringMatching(/^[01xz]{1,8}$/), fc.constantFrom('\n', ' ', '\r\n'))),
    )
    .map(([codes, changes]) => ({
      text:
        codes.map((id, i) => `$var wire 8 ${id} v${i} $end\n`).join('') +
        '$enddefinitions $end\n' +
        changes
          .map(
            ([n, bits, gap], time) =>
              `#${time} ${bits[1] ? `b${bits} ` : bits}${codes[n % codes.length]}${gap}`,
          )
          .join('') +
        '\n',
      counts: codes.map((_, i) => changes.filter(([n]) => n % codes.length === i).length),
    }));

  test('is counted right', async () => {
    const save = saver();
    const property = fc.asyncProperty(dumps, async ({ text, counts }) => {
      expect((await listDump(save(text))).signals.map(({ changes }) => changes)).toEqual(counts);
    });
    await fc.assert(property, { seed: 5, numRuns: 150 });
  });

  test('is either read or refused with a line, once bytes are changed or cut off', async () => {
    const save = saver();
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 });
    let refused = 0;
    const property = fc.asyncProperty(dumps, edits, fc.nat(40), async ({ text }, changes, cut) => {
      const bytes = Buffer.from(text);
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      await listDump(save(bytes.subarray(0, Math.max(0, bytes.length - cut)))).catch((error) => {
        expect(error).toBeInstanceOf(FormatError);
        expect(error.line).toBeGreaterThan(0);
        refused++;
      });
    });
    await fc.assert(property, { seed: 5, numRuns: 300 });
    expect(refused).toBeGreaterThan(150);
  });
});

test('a comment and the changes go on over the ends of blocks', async () => {
  const text = `${HEAD}$comment\n${'1! no change\n'.repeat(100_000)}$end\n${'b1010 !x\n'.repeat(200_000)}`;
  expect(brief(await list(text))).toEqual(['top.a 1 0', 'top.bus 4 200000']);
  await expect(list(`${text}?\n`)).rejects.toThrow(':300010:');
});

const corpus = process.env.COSIM_CORPUS && join(process.env.COSIM_CORPUS, 'vcd');

test.skipIf(!corpus)("lists ten tools' dumps as a plain count of their words does", async () => {
  const files = readdirSync(corpus).filter((name) => name.endsWith('.vcd'));
  expect(files.length).toBeGreaterThanOrEqual(10);
  for (const file of files) {
    const [head, body] = readFileSync(join(corpus, file), 'latin1').split('$enddefinitions');
    const words = body.replace(/\$comment[^]*?\$end/g, '').match(/\S+/g);
    const changed = [];
    for (let i = 0; i < words.length; i++) {
      if (/^[br]/i.test(words[i])) changed.push(words[++i]);
      else if (!/^[#$]/.test(words[i])) changed.push(words[i].slice(1));
    }
    const scopes = [];
    const expected = [];
    for (const [, keyword, rest] of head.matchAll(/\$(scope|upscope|var)\s(.*?)\$end/g)) {
      const [, size, id, ...name] = rest.trim().split(/\s+/);
      const path = [...scopes, name.join('').replace(/\[\d+:\d+\]$/, '')].join('.');
      if (keyword === 'var') expected.push(`${path} ${size} ${changed.filter((it) => it === id).length}`);
      else if (keyword === 'scope') scopes.push(size);
      else scopes.pop();
    }
    expect(brief(await listDump(join(corpus, file))), file).toEqual(expected);
  }
});
