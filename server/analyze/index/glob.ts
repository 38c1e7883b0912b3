const PART = /(?<=^|\/)\*\*\/|\*+|\[\[:space:\]\]|\[[^\]]+\]|\\?./gs;
const ANY_FOLDERS = '(?:.*?/)??';
const ANY_IN_NAME = '[^/]*?';

/** A pattern of `.gitattributes`. Null for a malformed one, which git also lets match nothing. */
export function compileGlob(glob: string): RegExp | null {
  const anchored = glob.replace(/^\//, '');
  const sources = [...anchored.matchAll(PART)].map(({ 0: part, index }) =>
    part === '**' && anchored.endsWith('/**') && index === anchored.length - 2 ? '.+' : sourceOf(part),
  );
  let groups = 0;
  // Between two wildcards the first match is as good as any. Trying the others too could take hours on one path.
  const join = (wildcard: string, [first = '', ...rest]: string[]): string =>
    rest.reduce((source, piece, index) => {
      const name = `g${groups++}`;
      return (
        source + (index === rest.length - 1 ? wildcard + piece : `(?=(?<${name}>${wildcard}${piece}))\\k<${name}>`)
      );
    }, first);
  const pieces = splitAt(ANY_FOLDERS, sources).map((piece) =>
    join(
      ANY_IN_NAME,
      splitAt(ANY_IN_NAME, piece).map((fixed) => fixed.join('')),
    ),
  );
  try {
    return new RegExp(`${glob.includes('/') ? '^' : '(?:^|/)'}${join(ANY_FOLDERS, pieces)}$`, 's');
  } catch {
    return null;
  }
}

function sourceOf(part: string): string {
  if (part === '**/') return ANY_FOLDERS;
  if (part.startsWith('*')) return ANY_IN_NAME;
  if (part === '?') return '[^/]';
  if (part === '[[:space:]]') return '\\s';
  if (part.length > 2) return part.replace(/^\[!/, '[^');
  return part.slice(-1).replace(/\W/, '\\$&');
}

function splitAt(wildcard: string, sources: string[]): string[][] {
  const pieces: string[][] = [[]];
  for (const source of sources) {
    if (source === wildcard) pieces.push([]);
    else pieces.at(-1)?.push(source);
  }
  return pieces;
}
