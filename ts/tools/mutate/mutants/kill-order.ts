/** A recorded test, and the CPU time that the unmutated design takes over it. */
export interface TimedVector {
  readonly vector: string;
  readonly testbench: string;
  readonly seconds: number;
}

/** The record that a vector caught a mutant of a source file. */
export interface Kill extends Omit<TimedVector, 'seconds'> {
  readonly file: string;
}

/** How much likelier to catch a mutant each earlier kill makes a vector. */
const WEIGHTS = { testbench: 1, testbenchInFile: 10, vector: 5, vectorInFile: 50 };
/** Keeps the noise in very short times from deciding. */
const LEAST_SECONDS = 0.005;

/** All the vectors, with those first that are likeliest, for their cost, to catch a mutant of `file`. */
export function killOrder(vectors: readonly TimedVector[], kills: readonly Kill[], file: string): string[] {
  const weights = new Map<string, number>();
  const add = (key: string, weight: number): unknown => weights.set(key, (weights.get(key) ?? 0) + weight);
  for (const kill of kills) {
    add(kill.testbench, kill.file === file ? WEIGHTS.testbenchInFile : WEIGHTS.testbench);
    add(kill.vector, kill.file === file ? WEIGHTS.vectorInFile : WEIGHTS.vector);
  }
  const byPromise = (a: { promise: number }, b: { promise: number }): number => b.promise - a.promise;
  const tried = new Map<string, number>();
  return vectors
    .map(({ vector, testbench, seconds }) => {
      const weight = 1 + (weights.get(testbench) ?? 0) + (weights.get(vector) ?? 0);
      return { vector, testbench, promise: weight / (seconds + LEAST_SECONDS) };
    })
    .sort(byPromise)
    .map(({ vector, testbench, promise }) => {
      // The tests of one testbench are alike, so each that fails to catch makes the next less likely to.
      tried.set(testbench, (tried.get(testbench) ?? 0) + 1);
      return { vector, promise: promise / tried.get(testbench)! };
    })
    .sort(byPromise)
    .map(({ vector }) => vector);
}
