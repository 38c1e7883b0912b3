import { expect, type Locator } from '@playwright/test';
import type { Rgb } from '../../../../checks/observation.ts';
import { test, Unclear } from './fixture.ts';
import { NoRegion } from './locators.ts';

type Edges = Record<'left' | 'top' | 'right' | 'bottom', number>;

export function siteOrigin(): string {
  return new URL(process.env.BASE_URL || (test.info().project.use.baseURL ?? '')).origin;
}

/** A comparison's answer, unless it was too close to call. */
export function decided(answer: boolean | null | 'yes' | 'no' | 'unsure'): boolean {
  if (answer === null || answer === 'unsure') throw new Unclear('It is too close to call.');
  return answer === true || answer === 'yes';
}

/** Where a link leads. A bare "#" leads nowhere. */
export async function linkOf(element: Locator): Promise<{ url: string; newTab: boolean }> {
  const link = await element.evaluate((node) => {
    const anchor = node.closest('a[href]') ?? node.querySelector(':scope > a[href]:only-child');
    if (!(anchor instanceof HTMLAnchorElement)) return null;
    const target = anchor.getAttribute('target') ?? document.querySelector('base')?.target ?? '';
    return { url: anchor.href.replace(/^.*#!?$/, 'about:blank'), newTab: !/^(|_self|_top|_parent)$/i.test(target) };
  });
  if (!link) throw new Unclear(`${element.toString()} is not a link.`);
  return link;
}

export function edgesOf(element: Locator): Promise<Edges> {
  return element.evaluate((node) => {
    const { left, top, right, bottom } = node.getBoundingClientRect();
    return { left, top, right, bottom };
  });
}

/** A list's value can be given as its option's label. */
export function valuesOf(element: Locator): Promise<(string | undefined)[]> {
  return element.evaluate((node) => {
    if (node instanceof HTMLSelectElement) return [node.selectedOptions[0]?.label, node.value];
    return [
      node instanceof HTMLInputElement || node instanceof HTMLTextAreaElement ? node.value : node.textContent.trim(),
    ];
  });
}

/** A CSS property of the text in an element, which must be the same for all of it. */
async function textStyle(element: Locator, property: string): Promise<string> {
  const values = await element.evaluate(
    (node, name) =>
      [node, ...node.querySelectorAll('*')]
        .filter((part) => part.checkVisibility())
        .filter(
          (part) =>
            part.matches('input,textarea,select') ||
            [...part.childNodes].some((child) => child instanceof Text && child.data.trim()),
        )
        .map((part) => getComputedStyle(part).getPropertyValue(name)),
    property,
  );
  const [value, other] = new Set(values);
  if (!value || other) throw new Unclear(`The text of ${element.toString()} has no one ${property}.`);
  return value;
}

export async function fontSizeOf(element: Locator): Promise<number> {
  return Math.round(parseFloat(await textStyle(element, 'font-size')) * 100) / 100;
}

export async function colourOf(element: Locator, of: 'text' | 'background'): Promise<Rgb> {
  await element.page().mouse.move(-1, -1);
  const ink = of === 'text' ? [await textStyle(element, '-webkit-text-fill-color')] : [];
  const [red, green, blue] = await element.evaluate((node, layers) => {
    // Painted from the top down, until a layer is opaque.
    const canvas = new OffscreenCanvas(1, 1).getContext('2d');
    if (!canvas) return [];
    canvas.globalCompositeOperation = 'destination-over';
    const paint = (fill: string): number[] => {
      canvas.fillStyle = fill;
      canvas.fillRect(0, 0, 1, 1);
      return [...canvas.getImageData(0, 0, 1, 1).data];
    };
    let pixel = paint(layers[0] ?? 'transparent');
    for (let box: Element | null = node; box; box = box.parentElement) {
      const { opacity, filter, backgroundImage, backgroundColor } = getComputedStyle(box);
      if (opacity !== '1' || filter !== 'none' || (pixel[3] !== 255 && backgroundImage !== 'none')) return [];
      pixel = paint(backgroundColor);
    }
    return paint('white');
  }, ink);
  if (red === undefined || green === undefined || blue === undefined)
    throw new Unclear(`A picture, a gradient or an effect hides the colour of ${element.toString()}.`);
  return [red, green, blue];
}

export function expectNoBreach(audit: Record<'violations' | 'incomplete' | 'passes', { id: string }[]>): void {
  expect(audit.violations.map(({ id }) => id)).toEqual([]);
  if (audit.incomplete[0]) throw new Unclear(`axe could not decide ${audit.incomplete[0].id}.`);
  if (audit.passes.length === 0) throw new NoRegion('axe found nothing that these rules apply to.');
}
