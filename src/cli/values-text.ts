import { controlStateEntries, labelledControlState } from '../controls/control-state.ts';
import { preview } from '../controls/preview.ts';
import { readProperties } from '../controls/properties.ts';
import type { LabelledProperty } from '../controls/property-labels.ts';
import { formatWire } from '../controls/wire-size.ts';
import { findText } from '../inspection/find-text.ts';
import { Inspection } from '../inspection/inspection.ts';
import { clip } from '../lib/format.ts';
import { sourceText } from '../model/declaration.ts';
import { labelledProperties } from '../naming/describe.ts';
import { labelControl, titleOf } from '../naming/label.ts';
import { printable, styled } from './terminal.ts';

// `--tree` and `--find`: a state's values, short of the full report.

const VALUE_CHARS = 200;
/** Deeper levels are not indented further, so that a hostile state cannot multiply the output. */
const MAX_INDENT = 40;

export function* treeLines(inspection: Inspection): Generator<string> {
  const { state } = inspection;
  const { tree, controls } = state;
  if (!tree) return;
  const pad = (depth: number): string => '  '.repeat(Math.min(MAX_INDENT, depth));
  const valueLines = (properties: LabelledProperty[], depth: number): string[] =>
    properties.map(({ name, label = name, meaning, node }) =>
      printable(
        `${pad(depth)}${clip(label, VALUE_CHARS)} = ${meaning ?? preview(tree, node, VALUE_CHARS)}`,
      ),
    );
  if (!controls) return yield* valueLines(readProperties(tree, 0), 1);
  const depths = new Uint16Array(controls.count);
  for (let control = 0; control < controls.count; control++) {
    const label = labelControl(inspection, control);
    const properties = labelledProperties(inspection, control);
    const outer = control > 0 ? depths[controls.parents[control]] : 0;
    // A nameless container that saves nothing would only add a level.
    const isShown = properties.length > 0 || label.isNamed || label.kind !== undefined;
    depths[control] = outer + Number(isShown);
    if (!isShown) continue;
    const facts = [
      label.isLikely && '(likely)',
      label.source && label.isNamed && sourceText(label.source),
      formatWire(state, controls.totalBytes(control)),
    ];
    yield `${pad(outer + 1)}${styled('bold', titleOf({ ...label, owner: undefined }))}  ${styled('dim', facts.filter(Boolean).join('  '))}`;
    yield* valueLines(properties, outer + 2);
  }
  for (const entry of controlStateEntries(state)) {
    yield `  ${styled('bold', `Control state of ${entry.owner}`)}  ${styled('dim', formatWire(state, entry.bytes))}`;
    yield* valueLines(labelledControlState(tree, entry), 2);
  }
}

export function* hitLines(inspection: Inspection, query: string): Generator<string> {
  if (!inspection.state.tree) return;
  let count = 0;
  for (const { control, owner, property, text } of findText(inspection, query)) {
    const source = control > 0 ? inspection.names.identity(control).source : undefined;
    count++;
    yield `  ${styled('bold', owner)}${source ? `  ${printable(sourceText(source))}` : ''}  ${printable(property ? `${property} = ${text}` : text)}`;
  }
  if (count === 0) yield printable(`  No value holds "${query}".`);
}
