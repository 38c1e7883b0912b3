// The child process of the harness's `peakMemory`.
import { loadTypeScript } from '../scripts/setup/load-typescript.js';

const [moduleUrl = '', exportName = '', ...args] = process.argv.slice(2);
await loadTypeScript(async () => (await import(moduleUrl))[exportName](...args));
console.log(process.resourceUsage().maxRSS / 1024);
