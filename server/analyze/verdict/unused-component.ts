import type { Sighting } from '../../checks/wording/find-wording.ts';

/** Whether wording sits in a JSX component that its file neither exports nor names a second time. */
export function isInUnusedComponent({ file, start }: Sighting): boolean {
  if (!/\.[jt]sx$/.test(file.path)) return false;
  const statement =
    file.text
      .slice(0, start)
      .match(/^[a-z].*/gim)
      ?.at(-1) ?? '';
  const name = /^(?:function|const|class) ([A-Z]\w*)/.exec(statement)?.[1];
  return name !== undefined && file.text.match(new RegExp(String.raw`\b${name}\b`, 'g'))?.length === 1;
}
