import { copyVendor } from './setup/copy-vendor.js';
import { PROJECT } from './setup/project.js';

copyVendor(PROJECT);
