/** `0x` and upper-case digits, as many as `width` bits need. */
export function hex(value: number | bigint, width = 8): string {
  const unsigned = typeof value === 'bigint' ? value : value >>> 0;
  const digits = unsigned.toString(16).toUpperCase();
  return `0x${digits.padStart(Math.ceil(width / 4), '0')}`;
}
