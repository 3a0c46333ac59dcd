import { describeVectorDifference, diffVectors } from '../../formats/vector/diff.js';
import { paint, printJson } from '../output.js';

export async function compareVectors(
  first: string,
  second: string,
  { json }: { json?: boolean },
): Promise<void> {
  const difference = await diffVectors(first, second);
  process.exitCode = difference ? 1 : 0;
  if (json) printJson({ ok: !difference, difference });
  else if (difference)
    console.log(
      `${paint('red', 'FAIL')}  The vectors differ: ${describeVectorDifference(difference, first, second)}.`,
    );
  else console.log(`${paint('green', 'PASS')}  The vectors have the same signals in every cycle.`);
}
