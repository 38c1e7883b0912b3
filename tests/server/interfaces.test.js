// docs/interfaces.md and the OpenAPI document are what scripts are written against.
import fs from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { z } from 'zod';
import { commandLine } from '../../server/cli/main.ts';
import { startServer } from '../support/server.js';

const read = (file) => fs.readFileSync(new URL(file, import.meta.url), 'utf8');
const MANUAL = read('../../docs/interfaces.md');

let server, document;
beforeAll(async () => {
  server = await startServer();
  document = await (await server.request('GET', '/api/openapi.json')).json();
});
afterAll(() => server.stop());

const firstCells = (heading) =>
  [
    ...MANUAL.split(`\n${heading}\n`)[1]
      .split('\n#')[0]
      .matchAll(/^\| (`.*?) +\|/gm),
  ].map(([, cell]) => cell);

test('the manual lists every command with exactly its arguments and flags', () => {
  const { commands, options } = commandLine(() => {});
  // `run` refuses by itself without --yes, to say what is being agreed to.
  const usage = ({ long, mandatory }) => (mandatory || long === '--yes' ? long : `[${long}`);
  const real = commands.map((each) => [each.name(), each.registeredArguments.length, ...each.options.map(usage)]);
  const listed = firstCells('## Command line').map((cell) => [
    /\w+/.exec(cell)[0],
    cell.split(/\[?--/)[0].match(/[A-Z]+/g)?.length ?? 0,
    ...(cell.match(/\[?--[\w-]+/g) ?? []),
  ]);
  expect(listed).toEqual(real);
  for (const { long } of options) expect(MANUAL).toContain(`\`${long}`);
});

test('the manual lists every route with exactly its query and the fields of its body', () => {
  const real = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, { parameters = [], requestBody }]) => {
      const marked = (name, required) => (required ? name : `${name}?`);
      const { properties = {}, required = [] } = requestBody?.content['application/json'].schema ?? {};
      const fields = [
        ...parameters.filter((each) => each.in === 'query').map((each) => marked(each.name, each.required)),
        ...Object.keys(properties).map((name) => marked(name, required.includes(name))),
      ];
      const route = `${method.toUpperCase()} ${path.replace(/\{(\w+)\}/g, ':$1')}`;
      return fields.length > 0 ? `\`${route}\` \`${fields.join(', ')}\`` : `\`${route}\``;
    }),
  );
  expect(firstCells('### Routes').sort()).toEqual(real.sort());
});

test('OpenAPI describes the snapshots and the events of real runs', () => {
  const $defs = JSON.parse(JSON.stringify(document.components.schemas).replaceAll('/components/schemas/', '/$defs/'));
  const [snapshot, events] = [$defs.Snapshot, $defs.Events].map((schema) => z.fromJSONSchema({ ...schema, $defs }));
  const snapshots = JSON.parse(read('../fixtures/formats/1/snapshots.json'));
  for (const each of snapshots) expect(snapshot.safeParse(each).error).toBeUndefined();
  expect(snapshot.safeParse({ ...snapshots[0], gaps: [{ id: 'R1' }] }).success).toBe(false);
  for (const { name, data } of JSON.parse(read('../fixtures/formats/1/run.json')).events) {
    expect($defs.Events.properties).toHaveProperty([name]);
    expect(events.safeParse({ [name]: data }).error).toBeUndefined();
  }
});

test('OpenAPI names the headers that resume a stream, and refers to no schema that it lacks', () => {
  const headers = document.paths['/api/dispatch'].post.parameters.map(({ name }) => name);
  expect(headers).toEqual(['Idempotency-Key', 'Last-Event-ID']);
  for (const [, name] of JSON.stringify(document).matchAll(/"\$ref":"([^"]+)"/g))
    expect(Object.keys(document.components.schemas)).toContain(name.replace('#/components/schemas/', ''));
});

test('OpenAPI gives every JSON answer a shape, and real answers fit theirs', async () => {
  const inDefs = (value) => JSON.parse(JSON.stringify(value).replaceAll('/components/schemas/', '/$defs/'));
  const $defs = inDefs(document.components.schemas);
  const schemaOf = ({ responses }) => (responses[200] ?? responses[201]).content['application/json']?.schema;
  const all = Object.values(document.paths).flatMap(Object.values).map(schemaOf).filter(Boolean);
  expect(all.filter((schema) => !schema.$ref && !schema.properties)).toEqual([]);
  for (const route of ['/api/health', '/api/info', '/api/settings', '/api/teams', '/api/agents']) {
    const answer = z.fromJSONSchema({ ...inDefs(schemaOf(document.paths[route].get)), $defs });
    expect(answer.safeParse(await (await server.request('GET', route)).json()).error).toBeUndefined();
    expect(answer.safeParse({}).success).toBe(false);
  }
});

test.each([
  ['text', '{}', 415],
  ['bytes', Buffer.from('{}'), 400],
])('a script that sends JSON as %s is told which header it lacks', async (_kind, body, status) => {
  const headers = { Authorization: `Bearer ${server.token}` };
  const response = await fetch(new URL('/api/runs', server.url), { method: 'POST', headers, body });
  expect(response.status).toBe(status);
  expect((await response.json()).error.remedy).toContain('Content-Type: application/json');
});

test('asking the doctor over HTTP writes nothing to the data folder', async () => {
  const run = JSON.parse(read('../fixtures/formats/1/run.json'));
  expect((await server.request('POST', '/api/runs/import', run)).status).toBe(201);
  const files = () => fs.readdirSync(server.data, { recursive: true });
  const before = files();
  expect((await server.request('GET', '/api/doctor')).status).toBe(200);
  expect(files()).toEqual(before);
});
