import { Random } from '../../../trace/random.js';

/** Every order is as likely as any other, so each start of it is a uniform sample. */
export function shuffled<T>(items: readonly T[], seed: number): T[] {
  const random = new Random(seed, 'mutants');
  const order = [...items];
  for (let last = order.length - 1; last > 0; last--) {
    const other = random.between(0, last);
    [order[last], order[other]] = [order[other], order[last]];
  }
  return order;
}

/**
 * Goes through `order` until `size` items have counted, with each of `workers` judging one at a time. It
 * takes the same items however many workers there are, and however long each item takes.
 */
export async function judgeUntil<T, Worker>(
  order: readonly T[],
  size: number,
  workers: readonly Worker[],
  counts: (item: T, worker: Worker) => Promise<boolean>,
): Promise<void> {
  let [next, claimed] = [0, 0];
  const work = async (worker: Worker): Promise<void> => {
    while (next < order.length && claimed < size) {
      claimed++;
      if (!(await counts(order[next++], worker))) claimed--;
    }
  };
  await Promise.all(workers.map(work));
}
