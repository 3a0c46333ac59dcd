import { statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import {
  createScanner,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import type { z } from 'zod';
import { didYouMean, InputError } from '../../../trace/errors.js';
import { describeIssue, PLAIN_ISSUES } from '../../../trace/plain-issues.js';
import { isGarbled, NOT_UTF8, readTextFile } from '../../../formats/input/small-file.js';
import {
  ClockEntry,
  LatencyRange,
  RegisterArray,
  RtlConfig,
  SplitPin,
  WaiverEntry,
  type LoadedRtlConfig,
} from './schema.js';
import { SourceCollector } from './sources.js';

const MAX_LEVELS = 32;

const NESTED_KEYS: Record<string, object> = {
  clocks: ClockEntry.shape,
  pins: SplitPin.shape,
  registers: RegisterArray.shape,
  waivers: WaiverEntry.shape,
  latencies: LatencyRange.shape,
};

const FORMS: Record<string, string> = {
  clocks: 'a frequency such as "48MHz", or { "frequency", "phase" }',
  pins: 'a port, a list of ports, { "in", "out", "enable" } or null',
  registers: 'a path, a list of paths, { "array", "offset" } or null',
  tie: 'a whole number, or one in a string such as "0xFF"',
  defines: 'a string, a number, true or false',
  parameters: 'a string, a number, true or false',
  latencies: 'a range such as [0, 12] or ["225us", "275us"], or { "min", "max" }',
  waivers: 'a range such as "7:4", or a mask',
};

/**
 * Reads and checks an rtl.json, given as a path or as its content. Relative paths start at the file, or
 * for content at the working folder. Loading a loaded config changes nothing.
 */
export function loadRtlConfig(pathOrContent: string | RtlConfig): LoadedRtlConfig {
  const { config, origin, base } = read(pathOrContent);
  const files = new SourceCollector(origin, base);
  for (const source of config.sources) files.addSource(source);
  for (const folder of config.includeDirs ?? []) files.addIncludeDir(folder);
  files.addArguments(config.verilatorArgs ?? []);
  if (files.sources.size === 0) throw new InputError(`${origin}: "sources" leads to no file.`);
  return {
    top: config.top,
    clock: config.clock,
    clocks: config.clocks ?? {},
    timing: config.timing ?? false,
    cvdd: config.cvdd ?? '1.8V-3.3V',
    sources: [...files.sources],
    includeDirs: [...files.includeDirs],
    defines: { ...files.defines, ...config.defines },
    parameters: { ...files.parameters, ...config.parameters },
    verilatorArgs: files.verilatorArgs,
    plusargs: config.plusargs ?? [],
    pins: config.pins ?? {},
    registers: config.registers ?? {},
    tie: config.tie ?? {},
    lacks: config.lacks ?? [],
    latencies: config.latencies ?? {},
    compare: config.compare,
    skew: config.skew ?? {},
    waivers: config.waivers ?? [],
  };
}

/** Reads and checks an rtl.json without looking for its sources, for work that needs only its names. */
export function readRtlConfig(pathOrContent: string | RtlConfig): RtlConfig {
  return read(pathOrContent).config;
}

function read(given: string | RtlConfig): { config: RtlConfig; origin: string; base: string } {
  if (typeof given !== 'string' || /^\s*\{/.test(given)) {
    const origin = 'The RTL config';
    const content = typeof given === 'string' ? parseJson(given, origin) : given;
    return { config: check(content, origin), origin, base: process.cwd() };
  }
  const isFolder = statSync(given, { throwIfNoEntry: false })?.isDirectory();
  const path = resolve(isFolder ? join(given, 'rtl.json') : given);
  return { config: check(parseJson(readTextFile(path), path), path), origin: path, base: dirname(path) };
}

function check(content: unknown, origin: string): RtlConfig {
  const parsed = RtlConfig.safeParse(content, PLAIN_ISSUES);
  if (parsed.success) return parsed.data;
  throw new InputError(`${origin}: ${parsed.error.issues.map(explain).join(' ')}`);
}

function explain(issue: z.core.$ZodIssue): string {
  const where = issue.path.join('.');
  const section = String(issue.path[0]);
  if (issue.code === 'unrecognized_keys') {
    const known = Object.keys(NESTED_KEYS[section] ?? RtlConfig.shape);
    const place = where && ` in "${where}"`;
    return issue.keys.map((key) => `Unknown key "${key}"${place}.${didYouMean(key, known)}`).join(' ');
  }
  if (issue.code === 'invalid_union') {
    const misspelt = issue.errors.flat().find((inner) => inner.code === 'unrecognized_keys');
    return misspelt ? explain({ ...misspelt, path: issue.path }) : `"${where}" must be ${FORMS[section]}.`;
  }
  if (where === '') return 'It must be an object with "top" and "sources".';
  if (issue.code === 'invalid_format' && FORMS[section]) return `"${where}" must be ${FORMS[section]}.`;
  return `${describeIssue(issue)}.`;
}

function parseJson(original: string, origin: string): unknown {
  const text = original.replace(/"[^"\n]*"/g, escapeWindowsPath);
  const errors: ParseError[] = [];
  const fail = (offset: number, cause: string): never => {
    throw new InputError(`${origin}:${text.slice(0, offset).split('\n').length}: ${cause}.`);
  };
  const tooDeep = findTooDeep(text);
  if (tooDeep !== undefined)
    return fail(tooDeep, `lists and objects are nested more than ${MAX_LEVELS} deep`);
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  if (!tree || errors.length > 0) {
    const cause = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
    return fail(errors[0].offset, `not valid JSON: ${cause.toLowerCase()}`);
  }
  const garbled = findNode(tree, (node) => (isGarbled(String(node.value)) ? node : undefined));
  if (garbled) return fail(garbled.offset, NOT_UTF8);
  const repeated = findNode(tree, findRepeatedKey);
  return repeated ? fail(repeated.offset, `the key "${repeated.value}" is given twice`) : getNodeValue(tree);
}

/** The parser recurses, so it is spared what would overflow the stack. */
function findTooDeep(text: string): number | undefined {
  const scanner = createScanner(text, true);
  const closers: string[] = [];
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const token = text[scanner.getTokenOffset()];
    if (token === '[' || token === '{') closers.push(token === '[' ? ']' : '}');
    else if (token === closers.at(-1)) closers.pop();
    if (closers.length > MAX_LEVELS) return scanner.getTokenOffset();
  }
  return undefined;
}

/** `"rtl\top.sv"` is a path pasted from Windows: no value in this file has a use for a tab or a line feed. */
function escapeWindowsPath(literal: string): string {
  return literal.replace(/\\(?:u[\da-f]{4}|["\\/])?/gi, (escape) => (escape === '\\' ? '\\\\' : escape));
}

function findNode(node: Node, pick: (node: Node) => Node | undefined): Node | undefined {
  return pick(node) ?? node.children?.map((child) => findNode(child, pick)).find(Boolean);
}

function findRepeatedKey({ type, children = [] }: Node): Node | undefined {
  const keys = type === 'object' ? children.map((property) => property.children![0]) : [];
  const seen = new Set<string>();
  return keys.find((key) => seen.size === seen.add(key.value).size);
}
