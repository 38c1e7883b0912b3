import fs from 'node:fs';
import path from 'node:path';
import { ExplainedError } from '../errors.ts';

const USUAL_FOLDERS = ['', 'public', 'site', 'www', 'docs', 'dist'];

/** The folder of a checkout that holds the static site. */
export function findSiteFolder(checkout: string): string {
  const site = USUAL_FOLDERS.map((name) => path.join(checkout, name)).find((folder) =>
    fs.existsSync(path.join(folder, 'index.html')),
  );
  if (site) return site;
  throw new ExplainedError(
    'site-not-found',
    `There is no index.html to serve, at the top or in ${USUAL_FOLDERS.filter(Boolean).join(', ')}.`,
    {
      remedy:
        'Start a run with the folder of the site as its repository, or check a running site with "meetloop verify --url".',
    },
  );
}
