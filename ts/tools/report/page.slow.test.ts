import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { findProgram } from '../../../scripts/tools.js';
import { brokenRtl } from '../../bench/testing/broken-rtl.js';
import { readResults, writeResults } from '../run/result-files.js';
import { project } from '../../cli/testing/project.js';
import { MARKUP, NASTY, resultsWith } from './testing/samples.js';

let browser;
beforeAll(async () => {
  const executablePath = findProgram('chromium', 'chromium-browser');
  if (!executablePath) throw new Error('These tests need Chromium on the PATH.');
  browser = await chromium.launch({ executablePath });
});
afterAll(() => browser?.close());

/** The test fails if the page asks for any other file, opens a dialog or logs anything. */
async function open(folder, options = {}) {
  const page = await browser.newPage({ offline: true, ...options });
  const url = pathToFileURL(join(folder, 'report.html')).href;
  const events = [];
  page.on('request', (request) => events.push(request.url()));
  page.on('console', (message) => events.push(message.text()));
  page.on('dialog', (dialog) => (events.push(dialog.message()), dialog.dismiss()));
  onTestFinished(async () => {
    await page.close();
    expect(events).toEqual([url]);
  });
  await page.goto(url);
  return page;
}

const TESTBENCH = `import { test } from 's1r72v05-cosim/vitest';
test('writing 1 clears FinishedPM', async ({ bench }) => {
  await bench.cpu.write8('ChipConfig', 0x00);
  await bench.cpu.write8('MainIntEnb', 0x01);
  await bench.cpu.write8('PM_Control_0', 0x40);
  await bench.wait(100 - bench.cycle);
  await bench.cpu.write8('MainIntStat', 0x01);
});
test('idling', ({ bench }) => bench.wait(10));`;

test('a real mismatch is drawn and decoded, and its command brings it back', async () => {
  const { folder, cosim } = project({
    'testbenches/clear.test.ts': TESTBENCH,
    'rtl.json': JSON.stringify(brokenRtl('neverClears')),
  });
  const { code, stdout } = await cosim(['run', '--seeds', '2']);
  expect([code, stdout]).toEqual([1, expect.stringContaining('open cosim-out/report.html')]);

  const page = await open(join(folder, 'cosim-out'), { javaScriptEnabled: false });
  expect(await page.title()).toBe('FAIL: cosim, lockstep on s1r72v05');
  expect(await page.innerText('nav')).toMatch(/^2\s+failed\s+2\s+passed of 4 tests/);
  expect(await page.locator('tr.wrong').allInnerTexts()).toEqual(['[0] FinishedPM\t0\t1', 'value\t1\t0']);
  expect(await page.innerText('tr.now')).toBe('101-104\tCPU write MainIntStat = 0x01');

  const lane = (name) => page.locator('.lane', { hasText: name });
  const [model, rtl] = [lane(/MainIntStat\smodel/), lane(/MainIntStat\s+RTL/)];
  const values = (side) => side.locator('text:not(.name)').allTextContents();
  expect([await values(model), await values(rtl)]).toEqual([
    ['01', '00'],
    ['01', '01'],
  ]);
  const [upper, lower, tick] = await Promise.all(
    [model.locator('.differs'), rtl.locator('.differs'), page.locator('.tick', { hasText: '104' })].map(
      (part) => part.boundingBox(),
    ),
  );
  expect(upper.y + upper.height).toBeCloseTo(lower.y, 0);
  expect(upper.x + upper.width / 2).toBeCloseTo(tick.x + tick.width / 2, 0);
  // XINT is low on both sides, and rises in the model alone.
  const lastShape = (name) => lane(name).locator('use').last().boundingBox();
  const [high, low] = [await lastShape(/XINT\smodel/), await lastShape(/XINT\s+RTL/)];
  expect(low.y - high.y).toBeCloseTo(upper.height + 20, 0);

  const [at, command] = await page.locator('dd').allInnerTexts();
  expect(at).toMatch(/^testbenches\/clear\.test\.ts:7:/);
  const words = command.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ''));
  const again = JSON.parse((await cosim([...words.slice(2), '--json'])).stdout);
  expect(again).toMatchObject({ tests: 1, results: [{ errors: [{ cycle: 104, signal: 'MainIntStat' }] }] });
});

test("users' words stay text in every report", async () => {
  const { folder, read } = project();
  const { results, places } = resultsWith((place) => `${place}:${NASTY}`);
  writeResults(folder, results);

  const page = await open(folder);
  const shown = (place) => `${place}:${MARKUP}␀␛\ufffd\ufffd`;
  const text = await page.textContent('body');
  for (const place of places) expect(text).toContain(shown(place));
  for (const place of ['input', 'output', 'access'])
    expect(await page.textContent('.waveform')).toContain(shown(place));
  expect(await page.title()).toContain(shown('top'));
  expect(await page.locator('script, img, o, svg b').count()).toBe(0);

  const names = await page.evaluate((xml) => {
    const cases = new DOMParser().parseFromString(xml, 'text/xml').querySelectorAll('testcase, parsererror');
    return [...cases].map((node) => node.getAttribute('name'));
  }, read('junit.xml'));
  expect(names).toEqual([`name:${MARKUP}\ufffd\ufffd\u202e\ufffd`, 'x', 'x', 'x']);
  expect(readResults(folder)).toEqual(results);
});

test.for(['light', 'dark'])(
  'the %s page shows its traces, folds by a click and fits a narrow window',
  async (colorScheme) => {
    const { folder } = project();
    writeResults(folder, resultsWith((place) => place.repeat(40)).results);
    const page = await open(folder, { colorScheme, viewport: { width: 700, height: 900 } });
    const green = (selector, property) =>
      page.$eval(selector, (node, name) => Number(getComputedStyle(node)[name].split(',')[1]), property);
    const [paper, trace] = [await green('body', 'backgroundColor'), await green('.s1', 'stroke')];
    expect(colorScheme === 'light' ? paper - trace : trace - paper).toBeGreaterThan(180);
    const missing = (uses) =>
      uses.map((use) => use.href.baseVal).filter((href) => !document.getElementById(href.slice(1)));
    expect(await page.$$eval('use', missing)).toEqual([]);

    const hole = page.getByText('hole'.repeat(40));
    expect(await hole.isVisible()).toBe(false);
    await page.click('#coverage summary');
    expect(await hole.isVisible()).toBe(true);
    await page.$$eval('details', (folds) => folds.forEach((fold) => (fold.open = true)));
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(700);
  },
);
