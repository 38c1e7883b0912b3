/** @import { Section } from './section.js' */
import { generalSection } from './sections/general.js';
import { meetingsSection } from './sections/meetings.js';
import { modelSection } from './sections/model.js';
import { statusSection } from './sections/status.js';

/**
 * The Settings screen, from top to bottom.
 * @type {readonly Section[]}
 */
export const SECTIONS = [statusSection, modelSection, meetingsSection, generalSection];
