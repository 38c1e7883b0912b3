import path from 'node:path';
import { expect, test } from 'vitest';
import { readRequirementsFile } from '../../../server/cli/requirements-file.ts';
import { tempFolder, writeFiles } from '../../support/folders.js';

const read = (content) => readRequirementsFile(path.join(writeFiles(tempFolder(), { file: content }), 'file'));
const EXTRACTED = '{"requirements":[{"text":" Add a café page. "}]}';

test.each([
  ['in a code fence', `\`\`\`json\n${EXTRACTED}\n\`\`\`\n`],
  ['under a comment', `// exported today\n${EXTRACTED}`],
  ['with a last comma', EXTRACTED.replace('}]', '},]')],
  ['in terminal colours', '\x1b[32mAdd a café page.\x1b[0m\r\n'],
])('reads requirements pasted %s', async (_, content) => {
  expect(await read(content)).toMatchObject([{ id: 'R1', text: 'Add a café page.' }]);
});

test('names the requirement that has no text', async () => {
  await expect(read('{"requirements":[{"text":"One."},{"text":null}]}')).rejects.toThrow('"text" in requirement 2');
});

test('never takes the lines of other JSON for requirements', async () => {
  await expect(read('[\n  "Add a page."\n]')).rejects.toThrow('starts like JSON');
});
