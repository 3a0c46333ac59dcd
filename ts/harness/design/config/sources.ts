import { existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { InputError } from '../../../trace/errors.js';
import { isGarbled, NOT_UTF8, readTextFile } from '../../../formats/input/small-file.js';
import { SOURCE_ENDING, wordsOf } from './list-words.js';
import { countIgnoredWords, translate } from './other-simulators.js';

/** Verilator's options whose next word is a path. */
const PATH_OPTIONS = new Set(['-y', '-v', '-FI']);

function expandVariables(path: string): string {
  return path.replace(/\$(?:\{(\w+)\}|\((\w+)\)|([A-Za-z_]\w*))/g, (whole, ...names: string[]) => {
    return process.env[names[0] ?? names[1] ?? names[2]] ?? whole;
  });
}

/** The path as written if that exists, else with variables filled in and Windows separators turned. */
function locate(path: string, folders: readonly string[]): string | undefined {
  const turned = expandVariables(path).replaceAll('\\', '/');
  // macOS and Linux spell accented letters differently.
  const spellings = [path, turned, turned.normalize('NFC'), turned.normalize('NFD')];
  return folders.flatMap((folder) => spellings.map((spelling) => resolve(folder, spelling))).find(existsSync);
}

/** Gathers what `sources`, `includeDirs` and `verilatorArgs` name, following file lists. */
export class SourceCollector {
  readonly sources = new Set<string>();
  readonly includeDirs = new Set<string>();
  readonly defines: Record<string, string | true> = {};
  readonly parameters: Record<string, string> = {};
  readonly verilatorArgs: string[] = [];
  private readonly openLists: string[] = [];

  /** `origin` names the config in errors; relative paths start at `base`. */
  constructor(
    private readonly origin: string,
    private readonly base: string,
  ) {}

  addSource(entry: string): void {
    const pattern = expandVariables(entry).replaceAll('\\', '/');
    const isGlob = !locate(entry, this.folders()) && isDynamicPattern(pattern);
    for (const file of isGlob ? this.matches(pattern) : [this.find(entry)]) {
      if (statSync(file).isDirectory())
        throw this.error(`"${entry}" is a folder. Name its files, such as "${entry}/*.sv"`);
      if (/\.(f|flist|vc)$/i.test(file)) this.addList(file);
      else this.sources.add(file);
    }
  }

  addIncludeDir(entry: string): void {
    this.includeDirs.add(this.find(entry));
  }

  /** Takes the words of a command line or a file list. The config's `top` wins over one named here. */
  addArguments(given: readonly string[]): void {
    const words = translate(given);
    for (let i = 0; i < words.length; i++) {
      const word = words[i];
      const value = (): string => {
        if (++i === words.length) throw this.error(`"${word}" needs a value after it`);
        return words[i];
      };
      if (isGarbled(word)) throw this.error(`"${word}": ${NOT_UTF8}`);
      const plusList = (word.match(/(?:"[^"]*"|[^+])+/g) ?? []).slice(1);
      const foreign = countIgnoredWords(words, i);
      // They are kept so that the build can drop them and say so in the verdict.
      if (foreign > 0) this.verilatorArgs.push(word, ...(foreign > 1 ? [value()] : []));
      else if (word === '-f' || word === '-F') this.addList(this.find(value()));
      else if (PATH_OPTIONS.has(word)) this.verilatorArgs.push(word, this.find(value()));
      else if (/^--?top(-module)?$/.test(word)) value();
      else if (/^-G\w+=/.test(word)) this.parameters[word.slice(2).split('=')[0]] = word.replace(/.*?=/, '');
      else if (word.startsWith('+incdir+')) plusList.forEach((folder) => this.addIncludeDirIfPresent(folder));
      else if (word.startsWith('-I')) this.addIncludeDirIfPresent(word.slice(2) || value());
      else if (word.startsWith('+define+')) plusList.forEach((define) => this.addDefine(define));
      else if (/^-D./.test(word)) this.addDefine(word.slice(2));
      else if (this.isSource(word, words[i - 1])) this.addSource(word);
      else this.verilatorArgs.push(word);
    }
  }

  /** A list that serves many projects may name folders that do not exist, which simulators accept. */
  private addIncludeDirIfPresent(entry: string): void {
    const path = expandVariables(entry);
    if (locate(entry, this.folders()) || /\$|^[a-z]:/i.test(path)) this.addIncludeDir(entry);
    else this.verilatorArgs.push(`+incdir+${resolve(this.folders()[0], path)}`);
  }

  private isSource(word: string, previous = ''): boolean {
    if (/^[-+]/.test(word)) return false;
    const mayBeValue =
      this.openLists.length === 0 || (previous.startsWith('-') && countIgnoredWords([previous], 0) === 0);
    return !mayBeValue || SOURCE_ENDING.test(word);
  }

  private addDefine(define: string): void {
    const [name, ...value] = define.split('=');
    this.defines[name] = value.length > 0 ? value.join('=') : true;
  }

  private addList(path: string): void {
    if (this.openLists.includes(path)) throw this.error(`the file list ${path} includes itself`);
    this.openLists.push(path);
    this.addArguments(wordsOf(readTextFile(path)));
    this.openLists.pop();
  }

  /** Tools disagree on where a list's paths start, so try the list's folder and then those outside it. */
  private folders(): string[] {
    return [this.base, ...this.openLists.map(dirname)].reverse();
  }

  private matches(pattern: string): string[] {
    for (const cwd of this.folders()) {
      const files = globSync(pattern, { cwd, absolute: true, expandDirectories: false });
      if (files.length > 0) return files.sort();
    }
    throw this.error(`"${pattern}" matches no file in ${this.folders()[0]}`);
  }

  private find(entry: string): string {
    const path = locate(entry, this.folders());
    if (path) return path;
    if (/^[a-z]:[\\/]/i.test(entry))
      throw this.error(`"${entry}" is on a Windows drive. Give the path relative to this file`);
    const variable = /\$[{(]?(\w+)/.exec(expandVariables(entry));
    if (variable) throw this.error(`"${entry}" uses the variable ${variable[1]}, which is not set`);
    throw this.error(`"${entry}" does not exist (looked in ${this.folders()[0]})`);
  }

  private error(cause: string): InputError {
    return new InputError(`${this.openLists.at(-1) ?? this.origin}: ${cause}.`);
  }
}
