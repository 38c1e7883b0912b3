import { z } from 'zod';
import type { Check } from '../../types/checks.js';

const words = z.string().min(1);

const pages = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.enum(['site', 'every']) }),
  z.strictObject({ kind: z.literal('named'), name: words }),
]);

const open = z.strictObject({ kind: z.literal('open'), pages });
const step = z.discriminatedUnion('kind', [open]);

const region = z.strictObject({
  kind: z.enum(['header', 'nav', 'footer', 'hero', 'form', 'section']),
  name: words.optional(),
});

const target = z.strictObject({
  role: z.enum(['text', 'link', 'button', 'heading', 'headline', 'title', 'placeholder']),
  wording: words,
  match: z.enum(['whole', 'part']),
  within: z.array(region),
  field: words.optional(),
});

const assertion = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('present'), target, sole: z.boolean().optional(), replaces: words.optional() }),
  z.strictObject({ kind: z.literal('absent'), target, replacedBy: words.optional() }),
]);

/** Everything that a check can say. The fields are explained in types/checks.d.ts. */
export const checkSchema: z.ZodType<Check> = z.strictObject({
  sentence: words,
  steps: z.tuple([open], step),
  assertion,
  tentative: z.boolean().optional(),
});
