// What points git at one particular repository. Meetloop may itself be started from a git hook, where these are set.
const GIT_LOCATION = /^GIT_(DIR|WORK_TREE|INDEX_FILE|PREFIX|COMMON_DIR|NAMESPACE|OBJECT_DIRECTORY)$/;

/** The environment for a child process: ours, less Meetloop's own variables. */
export function childEnvironment(extra: Record<string, string> = {}): Record<string, string> {
  const inherited = Object.entries(process.env).filter(
    (entry): entry is [string, string] =>
      entry[1] !== undefined && !entry[0].startsWith('MEETLOOP_') && !GIT_LOCATION.test(entry[0]),
  );
  return { ...Object.fromEntries(inherited), ...extra };
}
