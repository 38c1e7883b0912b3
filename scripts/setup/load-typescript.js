/**
 * Lets a script import the server's TypeScript. Call it once the packages are installed.
 * @template Loaded
 * @param {() => Promise<Loaded>} load
 * @returns {Promise<Loaded>}
 */
export async function loadTypeScript(load) {
  const { register } = await import('tsx/esm/api');
  const unregister = register({ tsconfig: false });
  try {
    return await load();
  } finally {
    await unregister();
  }
}
