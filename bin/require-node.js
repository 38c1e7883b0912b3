/**
 * Ends the process if Node is older than package.json's `engines` allows. npm only warns about that.
 * @returns {void}
 */
export function requireNode() {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (major > 20 || (major === 20 && minor >= 19)) return;
  console.error(`Meetloop needs Node 20.19 or later, and this is ${process.versions.node}.\nGet one from nodejs.org.`);
  process.exit(1);
}
