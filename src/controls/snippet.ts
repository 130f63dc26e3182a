import type { ControlTable } from './control-table.ts';
import { preview } from './preview.ts';
import { controlProperties, type Property } from './properties.ts';

const SNIPPET_CONTROLS = 12;
/** Bookkeeping, which says nothing about which control this is. */
const DULL = /(^|\.)(_!\w+|_?DataBound|Visible|Enable\w+|Skin|ResolvedRenderMode|style)$/;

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
export function core(controls: ControlTable, control: number): number {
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
  const properties = controlProperties(controls, control).filter(({ name }) => !DULL.test(name));
  // Among the many small values of a menu or a combo box, the texts say most.
  const weigh = ({ name, bytes }: Property): number =>
    /(^|\.)Text$/.test(name) ? bytes * 6 : bytes;
  const largest = properties.reduce<Property | undefined>(
    (best, next) => (best && weigh(best) >= weigh(next) ? best : next),
    undefined,
  );
  if (!largest) return '';
  const name = largest.name.replace(/^(\[\d+\])+\.?/, '');
  return (name && `${name} = `) + preview(tree, largest.node);
}
