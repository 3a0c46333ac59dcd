export interface Tool {
  readonly name: string;
  /** Any one of these will do. */
  readonly commands: readonly string[];
  readonly minimum?: string;
  readonly apt: string;
  /** Without one, Apple's command line tools have it. */
  readonly brew?: string;
}

export const TOOLS: readonly Tool[];
export const GHDL: Tool;
export function findProgram(...commands: string[]): string | undefined;
export function installCommands(tools: readonly Tool[]): string[][];
export function installAdvice(tools: readonly Tool[]): string;
