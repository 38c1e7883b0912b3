import { z } from 'zod';
import { ExplainedError } from '../../errors.ts';
import { howItEnded } from '../processes/ending.ts';
import { azd, type AzdOutcome } from './azd.ts';
import type { Preview, PreviewRequest } from './preview.ts';
import { reachUrl } from './url-preview.ts';

const signedIn = z.object({ status: z.literal('success') });
const environments = z.array(z.object({ Name: z.string().optional(), name: z.string().optional() }));
// `endpoints` is the shape before azd 1.20.2, and `ingressUrl` is that of `azd show`.
const service = z.object({
  artifacts: z.array(z.object({ kind: z.string().optional(), location: z.string().optional() })).nullish(),
  endpoints: z.array(z.string()).nullish(),
  ingressUrl: z.string().nullish(),
  ingresUrl: z.string().nullish(),
});
const deployment = z.object({ services: z.record(z.string(), service) });

const SIGN_IN = 'Run "azd auth login", then retry.';
const REMEDIES: [RegExp, string][] = [
  [/not logged in|reauthentication required/i, SIGN_IN],
  [/no project exists/i, 'Commit an azure.yaml in the folder of this run; "azd init" makes one.'],
  [/has not been provisioned/i, 'Run "azd provision" in your checkout, then retry. Meetloop creates no resources.'],
  [/unable to find a resource tagged/i, 'Give the resource its azd-service-name tag, run "azd provision", then retry.'],
];

/** Deploys to an azd environment that the user has provisioned. */
export async function deployToAzure(environment: string, request: PreviewRequest): Promise<Preview> {
  // This exits 0 when signed out too.
  if (!signedIn.safeParse((await azd(['auth', 'login', '--check-status'], request)).json).success) {
    throw new ExplainedError('azure-signed-out', 'azd is not signed in to Azure.', {
      remedy: SIGN_IN,
      fault: 'unavailable',
    });
  }
  await ensureEnvironment(environment, request);
  const deployed = succeeded('deploy', await azd(['deploy', '--all', '-e', environment], request));
  const url = siteIn(deployed, request) ?? siteIn((await azd(['show', '-e', environment], request)).json, request);
  if (url) return reachUrl(url, request);
  throw new ExplainedError('azure-no-endpoint', 'azd deployed, but named no address for the site.', {
    remedy: 'Find the address in the Azure portal, and choose it as a URL that already runs.',
  });
}

/** Without prompts, azd would create an environment whose name is mistyped. */
async function ensureEnvironment(environment: string, request: PreviewRequest): Promise<void> {
  const listed = environments.safeParse(succeeded('env list', await azd(['env', 'list'], request))).data ?? [];
  const names = listed.flatMap((each) => each.Name ?? each.name ?? []);
  if (names.includes(environment)) return;
  const choose = names.length > 0 ? `Choose one of ${names.join(', ')}, or run` : 'Run';
  throw new ExplainedError('azure-environment-unknown', `azd has no environment named "${environment}".`, {
    remedy: `${choose} "azd env new ${environment}" and "azd provision" in your checkout.`,
    fault: 'input',
  });
}

function succeeded(command: string, { exitCode, json, messages }: AzdOutcome): unknown {
  if (exitCode === 0) return json;
  throw new ExplainedError('azure-failed', `"azd ${command}" ${howItEnded(exitCode)}.`, {
    remedy: REMEDIES.find(([fragment]) => fragment.test(messages))?.[1] ?? 'Read the log, mend the cause, then retry.',
  });
}

function siteIn(json: unknown, { notice }: PreviewRequest): string | undefined {
  const sites = Object.entries(deployment.safeParse(json).data?.services ?? {}).flatMap(([name, own]) => {
    const artifacts = (own.artifacts ?? []).filter(({ kind }) => kind === 'endpoint').map(({ location }) => location);
    const addresses = [...artifacts, ...(own.endpoints ?? []), own.ingressUrl, own.ingresUrl];
    const [url] = addresses.flatMap((address) => /https?:\/\/\S+/.exec(address ?? '')?.[0] ?? []);
    return url ? [{ name, url }] : [];
  });
  const site = sites.find(({ name }) => /^(web|front|site|ui|client|app$)/i.test(name)) ?? sites[0];
  if (site && sites.length > 1) notice(`Several services have an address. The checks use that of "${site.name}".`);
  return site?.url;
}
