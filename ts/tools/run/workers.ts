import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, dirname, join } from 'node:path';
import {
  BaseSequencer,
  createVitest,
  type TestModule,
  type TestSpecification,
  type Vitest,
} from 'vitest/node';
import { toVariables } from '../../bench/environment.js';
import { packagePath } from '../../trace/package-root.js';
import { manifest } from '../manifest.js';
import { ChildProcesses } from './child-processes.js';
import { NODE_FLAGS } from './execute.js';
import type { RunRequest, WorkItem } from './plan.js';
import { type WorkerActivity, hangReportPath } from './watchdog.js';

/** Node fires a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

const literally = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** Testbenches get this very copy of the package, even in a folder that has none installed. */
function aliases(): { find: RegExp; replacement: string }[] {
  const { name, exports } = manifest();
  return Object.entries(exports).map(([entry, file]) => ({
    find: new RegExp(`^${literally(name + entry.slice(1))}$`),
    replacement: packagePath(typeof file === 'string' ? file : file.default),
  }));
}

class InGivenOrder extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    return files;
  }
}

/** vitest's pool of processes, set up for testbenches. */
export class Workers {
  private readonly children = new ChildProcesses();
  private closing: Promise<void> | undefined;
  isInterrupted = false;

  private constructor(
    private readonly request: RunRequest,
    private readonly vitest: Vitest,
    private readonly scratch: string,
    private readonly listener: { onEnd?: (module: TestModule) => void },
    /** The testbench that each wrapper loads. */
    private readonly wrapped: Map<string, string>,
  ) {}

  static async start(request: RunRequest, scratch: string): Promise<Workers> {
    const { root, environment } = request;
    const listener: Workers['listener'] = {};
    const wrapped = new Map<string, string>();
    const timeout = Math.min((request.timeout ?? 600) * 1000, LONGEST_TIMER_MS);
    const vitest = await createVitest(
      'test',
      {
        config: false,
        root,
        watch: false,
        cache: false,
        pool: 'forks',
        isolate: false,
        execArgv: NODE_FLAGS,
        // Left to vitest, these two depend on the CI variable, and without it pass what was never checked.
        allowOnly: false,
        update: 'none',
        resolveSnapshotPath: (path, extension) => {
          const file = wrapped.get(path) ?? path;
          return join(dirname(file), '__snapshots__', basename(file) + extension);
        },
        maxWorkers: request.jobs ?? availableParallelism(),
        testTimeout: timeout,
        hookTimeout: timeout,
        setupFiles: [packagePath('dist/worker-setup.js')],
        env: toVariables(environment),
        provide: { cosim: { scratch, limitMs: timeout } },
        ...(request.bail && { bail: 1, sequence: { sequencer: InGivenOrder } }),
        server: {
          deps: {
            external: [new RegExp(`^${literally(packagePath('dist'))}/(?!worker-setup)`)],
            inline: [/\/worker-setup\.js$/],
          },
        },
        reporters: [
          {
            onTestModuleEnd: (module) => listener.onEnd?.(module),
            onUserConsoleLog: ({ content }) => void process.stderr.write(content),
          },
        ],
      },
      { cacheDir: join(scratch, 'cache'), resolve: { alias: aliases() } },
    );
    await vitest.standalone();
    return new Workers(request, vitest, scratch, listener, wrapped);
  }

  /** Calls back once for every unit, also one whose worker died. Returns the errors that belong to no test. */
  async run(
    units: readonly WorkItem[],
    onEnd: (unit: WorkItem, module: TestModule | undefined, hungAt?: WorkerActivity) => void,
  ): Promise<unknown[]> {
    const hasSeeds = this.request.units.some(({ seed }) => seed !== this.request.environment.seed);
    const specifications = units.map((unit) => this.specify(unit, hasSeeds));
    const open = new Map(specifications.map(({ moduleId }, at) => [moduleId, units[at]]));
    this.listener.onEnd = (module) => {
      const unit = open.get(module.moduleId);
      if (open.delete(module.moduleId) && !this.closing) onEnd(unit!, module, this.readHangReport(module));
    };
    const { testModules, unhandledErrors } = await this.vitest.runTestSpecifications(specifications);
    if (this.closing) return unhandledErrors;
    const unstarted: WorkItem[] = [];
    for (const [id, unit] of open) {
      const module = testModules.find(({ moduleId }) => moduleId === id);
      if (module) onEnd(unit, module, this.readHangReport(module));
      else unstarted.push(unit);
    }
    // A single worker is given all the files at once, and if it dies the later ones never start.
    if (unstarted.length === units.length) onEnd(unstarted.shift()!, undefined);
    return unstarted.length > 0
      ? [...unhandledErrors, ...(await this.run(unstarted, onEnd))]
      : unhandledErrors;
  }

  close(): Promise<void> {
    return (this.closing ??= this.vitest.close());
  }

  /** vitest stops handing out tests, but would wait for ever for those that run. */
  async interrupt(): Promise<void> {
    this.isInterrupted = true;
    this.close().catch(() => {});
    await this.children.end();
  }

  private readHangReport({ id }: TestModule): WorkerActivity | undefined {
    const path = hangReportPath(this.scratch, id);
    return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined;
  }

  private specify(unit: WorkItem, hasSeeds: boolean): TestSpecification {
    const { root, excludedNames } = this.request;
    const name = unit.locate?.name ?? this.request.name ?? '';
    const file = hasSeeds || unit.locate ? this.wrap(unit) : join(root, unit.file);
    const unwanted = [
      ...excludedNames.map((part) => `.*${literally(part)}`),
      ...(unit.except ?? []).map((full) => `${literally(full).replaceAll(' > ', ' (?:> )?')}$`),
    ];
    const pattern = `^${unwanted.map((one) => `(?!${one})`).join('')}.*${literally(name)}`;
    const testNamePattern = name || unwanted.length > 0 ? new RegExp(pattern, 's') : undefined;
    return this.vitest.getRootProject().createSpecification(file, { testNamePattern });
  }

  /** vitest shares out files, so each seed of a testbench gets a file that sets the seed and loads it afresh. */
  private wrap({ file, seed, locate }: WorkItem): string {
    const number = this.wrapped.size + 1;
    const path = join(this.scratch, `${number}.test.js`);
    this.wrapped.set(path, join(this.request.root, file));
    const variables = toVariables({
      ...this.request.environment,
      seed,
      testbench: file,
      locate: locate?.cycle,
    });
    const testbench = `${this.wrapped.get(path)}?run=${number}`;
    writeFileSync(
      path,
      `Object.assign(process.env, ${JSON.stringify(variables)});\nawait import(${JSON.stringify(testbench)});\n`,
    );
    return path;
  }
}
