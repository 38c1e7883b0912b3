// npm runs the "dependencies" script after it has changed a checkout's packages. This is not "prepare", because
// `npm install --global` from a git URL breaks on any package that has a prepare, prepack, build or install script.
import { copyVendor } from './setup/copy-vendor.js';
import { PROJECT } from './setup/project.js';

copyVendor(PROJECT);
