/** Only `product` files can show wording to a visitor. `skipped` files are not the team's own text. */
export type FileRole = 'product' | 'test' | 'document' | 'config' | 'skipped';

/** Larger files are data or bundles, not something that a person wrote. */
export const MAX_SOURCE_BYTES = 1_000_000;

const ROLES: [FileRole, RegExp][] = [
  [
    'skipped',
    /(^|\/)(node_modules|bower_components|vendor(ed|s)?|third[_-]party|dist|_site|coverage|_*generated_*)\//i,
  ],
  ['skipped', /(^|\/)\.(next|nuxt|svelte-kit|yarn|venv)\//],
  ['skipped', /([.-]lock(\.json|\.yaml|b)?|shrinkwrap\.json|go\.sum|[.-](min|bundle|generated)\.\w+|\.(map|snap))$/i],
  ['skipped', /\.(png|jpe?g|gif|webp|avif|ico|svg|pdf|woff2?|ttf|otf|eot|mp[34]|webm|wav|zip|gz|jar|wasm)$/i],
  ['skipped', /(^|\/)\.env(\.[\w.]+)?$|\.(pem|key|p12)$/i],
  [
    'test',
    /(^|\/)(tests?|specs?|e2e|cypress|fixtures?|__\w+__)\/|[._-](test|spec|stories|cy)\.\w+$|(^|\/)test_[^/]+$/i,
  ],
  ['product', /(^|\/)(content|pages|_?posts)\/.*\.mdx?$|^index\.md$/i],
  ['document', /\.(mdx?|rst|adoc|txt|vtt|srt)$|(^|\/)(licen[cs]e|readme|changelog|notice)$/i],
  ['config', /(^|\/)(\.[^/]+|(package|composer|[tj]sconfig[^/]*)\.json$|(Docker|Make)file$)|\.d\.ts$/],
];

/** `path` starts at the folder that the user chose, so that a site kept under `tests/` is still a site. */
export function roleOf(path: string): FileRole {
  return ROLES.find(([, pattern]) => pattern.test(path))?.[0] ?? 'product';
}
