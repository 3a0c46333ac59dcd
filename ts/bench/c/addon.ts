// The TypeScript interface of the addon in native/c, and its build.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { cached, digestPackageFolder } from '../../harness/design/build/cache.js';
import { compilerErrors, runTool } from '../../harness/design/build/scratch.js';
import { compilerFingerprint, requireTool } from '../../harness/design/build/tools.js';
import { InputError } from '../../trace/errors.js';
import { packagePath } from '../../trace/package-root.js';

/** Why a coroutine stopped. native/c/requests.h has the same list. */
export enum Request {
  Returned,
  Read,
  Write,
  Computed,
  Delay,
  Time,
  Mask,
  WaitForInterrupt,
  TimerStart,
  TimerStop,
  DmaRead,
  DmaWrite,
  DmaBusy,
  DmaWait,
  Callback,
  Print,
  Failed,
  Crashed,
}

/** The slots of the mailbox: what `resume` takes; then a request, its arguments, and its call stack's number. */
export enum MailboxSlot {
  Coroutine,
  Answer,
  Request,
  A,
  B,
  C,
  Site,
}

export const MAX_ARGUMENTS = 12;

export interface CSymbol {
  readonly address: number;
  readonly bytes: number;
  readonly isFunction: boolean;
}

/** One loaded copy of a firmware. */
export interface NativeFirmware {
  symbol(name: string): CSymbol | undefined;
  /** The argument of `cosim_start`. */
  link(): number;
  /** Coroutines are numbered from 0 without gaps. One that has returned can be started again. */
  start(coroutine: number, address: number, values: BigInt64Array): void;
  /** Answers a coroutine's last request, and runs it to the next, all through the mailbox. */
  resume(): void;
  /** A call stack, as addresses in the library's file. It can still be asked for after `close`. */
  site(site: number): number[];
  addressOf(bytes: Uint8Array): number;
  /** False if some of the memory is not there. */
  copy(to: number, from: number, bytes: number): boolean;
  close(): void;
}

type FirmwareConstructor = new (
  library: string,
  base: number | undefined,
  mailbox: Float64Array,
) => NativeFirmware;

const RUNTIME = ['runtime.c', 'libc.c', 'hooks.S'];
/** No `-g`, so that debuggers step over it and call stacks leave it out. */
const FLAGS = ['-O1', '-fPIC', '-fvisibility=hidden', '-fno-omit-frame-pointer', '-U_FORTIFY_SOURCE'];

export interface Runtime {
  readonly Firmware: FirmwareConstructor;
  /** What each firmware is linked with. */
  readonly objects: readonly string[];
}

export async function buildRuntime(): Promise<Runtime> {
  if (process.platform !== 'linux' || process.arch !== 'x64')
    throw new InputError(`loadC needs x86-64 Linux, and this is ${process.arch} ${process.platform}.`);
  const require = createRequire(import.meta.url);
  const objects = RUNTIME.map((file) => `${file}.o`);
  const entry = await cached({
    kind: 'c-runtime',
    key: [digestPackageFolder('native/c'), FLAGS, compilerFingerprint()],
    title: 'the runtime for C firmware (once)',
    files: ['firmware.node', ...objects],
    async build(_, output) {
      const compile = (...words: string[]): Promise<string> =>
        runTool(
          [requireTool('c++'), ...FLAGS, ...words],
          output,
          (log) => `The runtime for C firmware did not build:\n${compilerErrors(log)}`,
        );
      const source = (file: string): string => packagePath('native/c', file);
      const nodeApi = require.resolve('node-api-headers/package.json');
      const addon = [
        ['-std=c++17', '-shared', '-DNAPI_VERSION=8', '-DNAPI_CPP_EXCEPTIONS'],
        ['-I', join(dirname(nodeApi), 'include')],
        ['-I', dirname(require.resolve('node-addon-api/package.json'))],
        // Its signal handlers outlive any one Node worker.
        ['-Wl,-z,nodelete', source('addon.cpp'), source('coroutine.cpp'), '-ldl', '-o', 'firmware.node'],
      ];
      await Promise.all([
        compile(...addon.flat()),
        ...RUNTIME.map((file) => {
          const language = file.endsWith('.c') ? 'c' : 'assembler-with-cpp';
          return compile('-fno-builtin', '-c', '-x', language, source(file), '-o', `${file}.o`);
        }),
      ]);
    },
  });
  const { Firmware } = require(join(entry, 'firmware.node')) as { Firmware: FirmwareConstructor };
  return { Firmware, objects: objects.map((file) => join(entry, file)) };
}
