import { NO_NODE, Tree } from '../codec/tree.ts';
import { clip } from '../lib/format.ts';
import type { ControlTable } from './control-table.ts';
import { preview, scalarPreview } from './preview.ts';
import { controlProperties, type Property } from './properties.ts';
import { shapeOf } from './shape.ts';

const SNIPPET_CONTROLS = 12;
const QUOTED_CHARS = 48;
const SHOWN_ITEMS = 4;
/** Bookkeeping and looks, which say nothing about which control this is. */
const DULL_KEYS = new Set(
  '_DataBound DataBound DataSourceBound Visible Skin ResolvedRenderMode style CssClass class'.split(
    ' ',
  ),
);

const isDull = ({ bagKey = '' }: Property): boolean =>
  DULL_KEYS.has(bagKey) || bagKey.startsWith('_!') || bagKey.startsWith('Enable');

/** The largest value that a control saves. If its children weigh more, one of theirs. */
export function snippetOf(controls: ControlTable, control: number): string {
  const start = core(controls, control);
  const isMostlyOwn = controls.ownBytes[start] * 2 > controls.totalBytes(start);
  let best = '';
  for (
    let at = start + Number(!isMostlyOwn);
    at < Math.min(controls.ends[start], start + SNIPPET_CONTROLS);
    at++
  ) {
    const snippet = ownSnippet(controls, at);
    if (snippet.length > 16 || (at === start && snippet)) return snippet;
    best ||= snippet;
  }
  return best || ownSnippet(controls, control);
}

/** Goes down through wrappers for as long as one of a few children holds most of the bytes. */
function core(controls: ControlTable, control: number): number {
  let child = control + 1;
  for (
    let tried = 0;
    tried < SNIPPET_CONTROLS && child < controls.ends[control];
    tried++, child = controls.ends[child]
  ) {
    if (controls.totalBytes(child) * 2 > controls.totalBytes(control)) return core(controls, child);
  }
  return control;
}

export function ownSnippet(controls: ControlTable, control: number): string {
  const { tree } = controls;
  const properties = controlProperties(controls, control).filter((each) => !isDull(each));
  // Among the many small values of a menu or a combo box, the texts say most.
  const texts = properties.filter(({ bagKey, node }) => bagKey === 'Text' && tree.size(node) > 2);
  const largest = texts.length > 2 ? texts[0] : largestProperty(properties);
  return largest ? propertyText(tree, largest) : '';
}

/** A control's own values on one line, the largest first. */
export function valuesText(controls: ControlTable, control: number): string {
  const { tree } = controls;
  const properties = controlProperties(controls, control).filter((each) => !isDull(each));
  if (properties.length > SHOWN_ITEMS) return ownSnippet(controls, control);
  return properties
    .sort((first, second) => second.bytes - first.bytes)
    .map((property) => propertyText(tree, property))
    .join(', ');
}

function propertyText(tree: Tree, { name, bagKey, node }: Property): string {
  const shown = bagKey ?? (name.startsWith('[') ? '' : name);
  return (shown && `${shown} = `) + preview(tree, node);
}

export function largestProperty(properties: readonly Property[]): Property | undefined {
  return properties.reduce<Property | undefined>(
    (best, next) => (best && best.bytes >= next.bytes ? best : next),
    undefined,
  );
}

/** The start of the longest text that a control saves itself, to search the source or the data for. */
export function quoteOf(controls: ControlTable, control: number): string {
  const node = largestProperty(controlProperties(controls, control))?.node ?? NO_NODE;
  const text = controls.tree.text(node)?.slice(0, 2000).trim();
  return text ? `“${clip(text, QUOTED_CHARS)}”` : '';
}

/** The first texts of a list's items, or the empty string for any other control. */
export function firstItems(controls: ControlTable, control: number): string {
  const { tree } = controls;
  const texts = shapeOf(tree, controls.ownNode(control)).items?.texts ?? [];
  const shown = texts.slice(0, SHOWN_ITEMS).map((text) => scalarPreview(tree, text, 40));
  return [...shown, ...(texts.length > SHOWN_ITEMS ? ['…'] : [])].join(', ');
}
