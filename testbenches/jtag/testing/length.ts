const LONGEST_CHAIN = 400;
const MARKER = 0xb38fn;

/** Shifts a marker through the selected register, behind zeros that flush it, and returns its length. */
export async function lengthOf(jtag) {
  const out =
    (await jtag.scan(2 * LONGEST_CHAIN + 16, MARKER << BigInt(LONGEST_CHAIN))) >> BigInt(LONGEST_CHAIN);
  const lengths = Array.from({ length: LONGEST_CHAIN }, (_, length) => length);
  return lengths.find((length) => ((out >> BigInt(length)) & 0xffffn) === MARKER);
}
