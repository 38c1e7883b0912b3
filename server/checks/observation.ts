// What the browser saw, as plain data. `run/` gathers it and `judge/` reads it.
import type { Region } from '../../types/checks.js';

export interface SeenRegion {
  kind: Region['kind'];
  names: string[];
  selector: string;
}

export interface SeenItem {
  /** `embed`: a frame or component whose content was not read. */
  role: 'text' | 'link' | 'button' | 'heading' | 'title' | 'placeholder' | 'embed';
  /** As written, before any CSS text-transform. */
  text: string;
  /** Its other names: an accessible label, a link's address, a field's label. */
  aliases: string[];
  /** `folded`: out of sight now, but a visitor may be able to bring it up, as in a closed menu. */
  visibility: 'shown' | 'folded' | 'hidden';
  /** A heading's level. */
  level?: number;
  /** A link that is drawn as a button. */
  buttonLike?: boolean;
  /** Text that is all one link, button or heading. */
  labels?: 'control' | 'heading';
  /** Indices into the page's regions. */
  regions: number[];
  selector: string;
}

export interface PageContent {
  regions: SeenRegion[];
  items: SeenItem[];
  links: { url: string; text: string }[];
}

export interface SeenPage extends PageContent {
  url: string;
  /** The labels of the links that lead here. */
  names: string[];
  /** False if the page is blank, or its own scripts or data did not arrive. */
  complete: boolean;
}

export interface SeenSite {
  /** The page that was asked for comes first. */
  pages: [SeenPage, ...SeenPage[]];
  /** Addresses that are linked but were not read: they failed, or lie past the bound. */
  unread: string[];
}
