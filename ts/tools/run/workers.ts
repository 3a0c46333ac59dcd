import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { createVitest, type TestModule, type TestSpecification, type Vitest } from 'vitest/node';
import { toVariables } from '../../bench/environment.js';
import { packagePath } from '../../trace/package-root.js';
import { manifest } from '../manifest.js';
import { Children } from './children.js';
import { onInterrupt } from './interrupt.js';
import type { Plan, Unit } from './plan.js';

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

/** vitest's pool of processes, set up for testbenches. */
export class Workers {
  private readonly children = new Children();
  private closing: Promise<void> | undefined;
  private readonly stopListening = onInterrupt(() => this.interrupt());

  private constructor(
    private readonly plan: Plan,
    private readonly vitest: Vitest,
    private readonly scratch: string,
    private readonly listener: { onEnd?: (module: TestModule) => void },
    /** The testbench that each wrapper loads. */
    private readonly wrapped: Map<string, string>,
  ) {}

  static async start(plan: Plan): Promise<Workers> {
    const { options, root, environment } = plan;
    const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'cosim-run-')));
    const listener: Workers['listener'] = {};
    const wrapped = new Map<string, string>();
    const timeout = Math.min((options.timeout ?? 600) * 1000, LONGEST_TIMER_MS);
    const vitest = await createVitest(
      'test',
      {
        config: false,
        root,
        watch: false,
        cache: false,
        pool: 'forks',
        isolate: false,
        // Left to vitest, these two depend on the CI variable, and without it pass what was never checked.
        allowOnly: false,
        update: 'none',
        resolveSnapshotPath: (path, extension) => {
          const file = wrapped.get(path) ?? path;
          return join(dirname(file), '__snapshots__', basename(file) + extension);
        },
        maxWorkers: options.jobs ?? availableParallelism(),
        testTimeout: timeout,
        hookTimeout: timeout,
        setupFiles: [packagePath('dist/worker-setup.js')],
        env: { ...toVariables(environment), ...options.env },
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
      // Whatever the testbenches or the RTL print must stay out of the verdict and the JSON.
      { stdout: process.stderr },
    );
    await vitest.standalone();
    return new Workers(plan, vitest, scratch, listener, wrapped);
  }

  /** Calls back once for every unit, also one whose worker died. Returns the errors that belong to no test. */
  async run(
    units: readonly Unit[],
    onEnd: (unit: Unit, module: TestModule | undefined) => void,
  ): Promise<unknown[]> {
    const specifications = units.map((unit) => this.specify(unit));
    const open = new Map(specifications.map(({ moduleId }, at) => [moduleId, units[at]]));
    this.listener.onEnd = (module) => {
      const unit = open.get(module.moduleId);
      if (open.delete(module.moduleId) && !this.closing) onEnd(unit!, module);
    };
    const { testModules, unhandledErrors } = await this.vitest.runTestSpecifications(specifications);
    if (this.closing) return unhandledErrors;
    const unstarted: Unit[] = [];
    for (const [id, unit] of open) {
      const module = testModules.find(({ moduleId }) => moduleId === id);
      if (module) onEnd(unit, module);
      else unstarted.push(unit);
    }
    // A single worker is given all the files at once, and if it dies the later ones never start.
    if (unstarted.length === units.length) onEnd(unstarted.shift()!, undefined);
    return unstarted.length > 0
      ? [...unhandledErrors, ...(await this.run(unstarted, onEnd))]
      : unhandledErrors;
  }

  async close(): Promise<void> {
    await this.shutDown();
    await this.stopListening();
  }

  /** vitest stops handing out tests, but would wait for ever for those that run. */
  private async interrupt(): Promise<void> {
    this.shutDown().catch(() => {});
    await this.children.end();
    this.cleanUp();
  }

  private cleanUp(): void {
    this.children.stopWatching();
    rmSync(this.scratch, { recursive: true, force: true });
  }

  private shutDown(): Promise<void> {
    this.closing ??= this.vitest.close().finally(() => this.cleanUp());
    return this.closing;
  }

  private specify(unit: Unit): TestSpecification {
    const { root, options } = this.plan;
    const name = unit.locate?.name ?? options.name;
    const file = options.seeds > 1 || unit.locate ? this.wrap(unit) : join(root, unit.file);
    const testNamePattern = name === undefined ? undefined : new RegExp(literally(name));
    return this.vitest.getRootProject().createSpecification(file, { testNamePattern });
  }

  /** vitest shares out files, so each seed of a testbench gets a file that sets the seed and loads it afresh. */
  private wrap({ file, seed, locate }: Unit): string {
    const number = this.wrapped.size + 1;
    const path = join(this.scratch, `${number}.test.js`);
    this.wrapped.set(path, join(this.plan.root, file));
    const variables = toVariables({ seed, testbench: file, locate: locate?.cycle });
    const testbench = `${this.wrapped.get(path)}?run=${number}`;
    writeFileSync(
      path,
      `Object.assign(process.env, ${JSON.stringify(variables)});\nawait import(${JSON.stringify(testbench)});\n`,
    );
    return path;
  }
}
