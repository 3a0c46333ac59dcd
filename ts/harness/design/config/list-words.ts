/** The endings of files that are sources even where they could be a flag's value. */
export const SOURCE_ENDING = /\.(s?v[hpi]?|sva|v[gm]|vl(t|ib)|vhdl?|c|cc|cpp)$/i;

const QUOTED = /\\"[^"\n]*\\"|"(?:\\"|[^"\n])*"/y;
const COMMENT = /\/\*[^]*?\*\/|\/\/.*|#.*/y;

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

/** Within a word, `//` may be a doubled separator and `/*` the start of a glob. */
function endsWord(word: string, comment: string, after: string): boolean {
  if (word === '') return true;
  if (comment.startsWith('#')) return false;
  if (SOURCE_ENDING.test(word) || /\.(f|flist|vc)$/i.test(word) || /^\/[/*](\s|$)/.test(comment)) return true;
  return /^\/\*[^/*\n]+\*\/$/.test(comment) && !/^\S/.test(after);
}

/** A value keeps its quotes, as a Verilog string, unless escaped ones say that those are only for grouping. */
function unquote(word: string): string {
  if (word.includes('\\"')) return word.replace(/(?<!\\)"/g, '').replace(/\\(["'])/g, '$1');
  if (!/^(\+define\+|-[DG]|\w+=)/.test(word)) return word.replaceAll('"', '');
  return word.replace(/'(".*")'/, '$1').replaceAll("\\'", "'");
}

/** The words of a file list, without its comments. */
export function wordsOf(list: string): string[] {
  const words = [''];
  for (let at = 0; at < list.length;) {
    const comment = matchAt(COMMENT, list, at);
    const isComment =
      comment !== undefined && endsWord(words.at(-1)!, comment, list.charAt(at + comment.length));
    const piece = isComment ? comment : (matchAt(QUOTED, list, at) ?? list[at]);
    if (!isComment && !/^\s/.test(piece)) words[words.length - 1] += piece;
    else if (words.at(-1) !== '') words.push('');
    at += piece.length;
  }
  return words.filter((word) => word !== '' && word !== '\\').map(unquote);
}
