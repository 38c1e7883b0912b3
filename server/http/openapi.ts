import type { OpenAPIHono } from '@hono/zod-openapi';
import { version } from '../services/installation.ts';
import { recordSchemas } from './record-schemas.ts';

const HEADER = { in: 'header', schema: { type: 'string' } } as const;
const IDEMPOTENCY_KEY = {
  ...HEADER,
  name: 'Idempotency-Key',
  description: 'A repeat with the same key starts nothing, and gets the first answer',
};
const LAST_EVENT_ID = {
  ...HEADER,
  name: 'Last-Event-ID',
  description: 'The stream starts after the event with this number',
};

/** The routes' own descriptions, with the records and the headers that they share. */
export function describeApi(api: OpenAPIHono): object {
  const document = api.getOpenAPI31Document({
    openapi: '3.1.0',
    info: { title: 'Meetloop', version },
    security: [{ token: [] }],
  });
  for (const { get, post } of Object.values(document.paths ?? {})) {
    if (post) (post.parameters ??= []).push(IDEMPOTENCY_KEY);
    for (const operation of [get, post]) {
      if (operation?.responses?.[200]?.content?.['text/event-stream'])
        (operation.parameters ??= []).push(LAST_EVENT_ID);
    }
  }
  const { components } = document;
  return { ...document, components: { ...components, schemas: { ...components?.schemas, ...recordSchemas() } } };
}
