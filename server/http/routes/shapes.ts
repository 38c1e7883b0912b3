// Pieces that the routes' descriptions share.
import { z, type OpenAPIHono } from '@hono/zod-openapi';
import type { Context } from 'hono';
import type { Workspace } from '../../workflow/workspace.ts';

export type Routes = (app: OpenAPIHono, workspace: Workspace) => void;

type Json<Schema> = { content: { 'application/json': { schema: Schema } } };

export const runId = z.string().min(1).max(64).openapi({ description: "The run's id" });
export const runParams = z.object({ id: runId });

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
  return { 200: success, default: refused };
}

export function requestKey(context: Context): string | undefined {
  return context.req.header('idempotency-key') || undefined;
}
