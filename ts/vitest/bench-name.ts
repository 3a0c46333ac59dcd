// From version 5, each test's context has a read-only `bench` of vitest's own, for benchmarks. There our fixture is
// registered under another name, and the callbacks given to our `test` see it as `bench`.
import { isVitestAtLeast } from '../bench/running-vitest.js';

/** The name under which vitest knows the bench fixture. */
export const BENCH_FIXTURE = isVitestAtLeast(5) ? 'cosimBench' : 'bench';

const isFunction = (value: unknown): value is Function => typeof value === 'function';
const toFixtureName = (text: string): string => text.replace(/\bbench\b/g, BENCH_FIXTURE);

/** vitest's `test`, with its variants and hooks, such that callbacks can ask for `bench`. */
export function withBenchName<Api extends object>(api: Api): Api {
  return BENCH_FIXTURE === 'bench' ? api : adaptApi(api);
}

function adaptApi<Api extends object>(api: Api, name = '', owner?: object): Api {
  const takesFixtures = ['extend', 'override', 'scoped'].includes(name);
  return new Proxy(api, {
    get(target, key) {
      const member: unknown = Reflect.get(target, key);
      const isVariant = isFunction(member) && typeof key === 'string' && !(key in Function.prototype);
      return isVariant ? adaptApi(member, key, target) : member;
    },
    apply(target, _, args: unknown[]) {
      const adapted = args.map((arg, at) =>
        takesFixtures && at === 0 ? adaptFixtures(arg) : adaptCallback(arg),
      );
      const result: unknown = Reflect.apply(target as Function, owner, adapted);
      return isFunction(result) ? adaptApi(result) : result;
    },
  });
}

/** A fixture's name, or an object of fixtures, each alone or in an array with its options. */
function adaptFixtures(fixtures: unknown): unknown {
  const rename = (name: string): string => (name === 'bench' ? BENCH_FIXTURE : name);
  if (typeof fixtures === 'string') return rename(fixtures);
  return Object.fromEntries(
    Object.entries(fixtures as object).map(([name, fixture]) => [
      rename(name),
      Array.isArray(fixture) ? fixture.map(adaptCallback) : adaptCallback(fixture),
    ]),
  );
}

function adaptCallback(callback: unknown): unknown {
  if (!isFunction(callback)) return callback;
  return new Proxy(callback, {
    // vitest learns which fixtures a callback needs from its source.
    get: (target, key) =>
      key === 'toString' ? () => toFixtureName(target.toString()) : Reflect.get(target, key),
    apply: (target, self, args: unknown[]) => Reflect.apply(target, self, args.map(adaptContext)),
  });
}

function adaptContext(context: unknown): unknown {
  if (Object(context) !== context || !(BENCH_FIXTURE in (context as object))) return context;
  return new Proxy(context as object, {
    get: (target, key) => Reflect.get(target, key === 'bench' ? BENCH_FIXTURE : key),
  });
}
