/** Far above what simulators write; they keep a corrupt file from taking all memory. docs/dumps.md lists them. */
export const LIMITS = {
  lineBytes: 8 << 20,
  width: 4 << 20,
  variables: 2_000_000,
  /** Of a variable's name with its scopes. */
  nameLength: 16_384,
  /** Of all scopes, names, types and identifier codes together. */
  declaredBytes: 128 << 20,
};

/** A piece of a file, fit to stand in a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
