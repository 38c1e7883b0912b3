// Pieces that the routes' descriptions share.
import { z, type OpenAPIHono } from '@hono/zod-openapi';
import type { Context } from 'hono';
import { grouped, LIMITS } from '../../limits.ts';
import type { Workspace } from '../../workflow/workspace.ts';

export type Routes = (app: OpenAPIHono, workspace: Workspace) => void;

type Json<Schema> = { content: { 'application/json': { schema: Schema } } };

export const runId = z.string().min(1).max(64).openapi({ description: "The run's id" });
export const runParams = z.object({ id: runId });

const TOO_MANY_ROWS = `is over the limit of ${grouped(LIMITS.requirements)} requirements a run`;

/** A list with at most one item for each requirement of a run. */
export function rows<Item extends z.ZodType>(item: Item): z.ZodArray<Item> {
  return z.array(item).min(1).max(LIMITS.requirements, TOO_MANY_ROWS);
}

export function isTooManyRows({ message }: { message: string }): boolean {
  return message === TOO_MANY_ROWS;
}

const problem = z
  .object({ error: z.object({ code: z.string(), message: z.string(), remedy: z.string() }) })
  .openapi('Problem');
const refused = {
  description: 'What went wrong, and the next step',
  content: { 'application/json': { schema: problem } },
};

export function jsonBody<Schema extends z.ZodType>(schema: Schema): Json<Schema> & { required: true } {
  return { required: true, content: { 'application/json': { schema } } };
}

/** A route's responses: one success, and a refusal. */
export function answers(description: string, status = 200): Record<string, { description: string }> {
  return { [status]: { description }, default: refused };
}

export function streams(what: string): Record<string, { description: string }> {
  const success = {
    description: `Server-sent events: ${what}`,
    content: { 'text/event-stream': { schema: z.string() } },
  };
  return { 200: success, 204: { description: 'Nothing follows Last-Event-ID, and nothing will' }, default: refused };
}

export function requestKey(context: Context): string | undefined {
  return context.req.header('idempotency-key') || undefined;
}
