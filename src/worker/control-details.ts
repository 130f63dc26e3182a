import {
  labelledControlState,
  POSTBACK_LIST,
  type ControlStateEntry,
} from '../controls/control-state.ts';
import type { DecodedState } from '../controls/decoded-state.ts';
import { formatWire } from '../controls/wire-size.ts';
import { Inspection } from '../inspection/inspection.ts';
import { leadingControl } from '../inspection/summary.ts';
import { formatCount, plural } from '../lib/format.ts';
import { itemsText, kindsOf, labelledProperties } from '../naming/describe.ts';
import { labelControl, titleOf } from '../naming/label.ts';
import { sizeFact } from './node-text.ts';
import { propertyDetails } from './property-details.ts';
import type { Detail } from './view-model.ts';

// What the details pane says of a control, and of control state.

export function controlDetail(
  inspection: Inspection,
  control: number,
  entries: readonly ControlStateEntry[],
): Detail {
  const { state, names } = inspection;
  const controls = state.controls!;
  const { tree } = controls;
  const { id, uniqueId, elementId, insideId, evidence, certainty, locator, isHidden, source } =
    names.identity(control);
  const entry = entries.find(({ owner }) => owner === uniqueId);
  const bytes = controls.totalBytes(control);
  const label = labelControl(inspection, control);
  const facts = [
    ['Size', sizeFact(state, bytes)],
    [
      'Payload',
      `${plural(bytes, 'byte')}, ${formatCount(controls.ownBytes[control])} of them its own`,
    ],
    ['Items', itemsText(inspection, control) || undefined],
    ['File', control === 0 ? names.columns.project?.page : undefined],
    ['Origin', names.columns.origins[control]],
    ['UniqueID', uniqueId],
    ['Control state', entry && `${formatWire(state, entry.bytes)} more`],
    ['Element', elementId ? `#${elementId}` : insideId && `inside #${insideId}`],
    ['Visible', isHidden ? 'No: it is not rendered, but its state still travels.' : undefined],
    [certainty === 'likely' ? 'Likely, as' : 'Evidence', evidence],
    ['Path', controls.path(control) || undefined],
  ].filter((fact): fact is [string, string] => fact[1] !== undefined);
  return {
    title: titleOf(label),
    identity: controls.path(control),
    place: { offset: tree.offset(controls.nodes[control]), bytes },
    id: id ?? uniqueId ?? elementId,
    control: {
      index: control,
      isLeading: control === leadingControl(inspection),
      isNameless: !label.isNamed && !source && kindsOf(inspection)[control]?.role !== 'part',
    },
    facts,
    locator,
    source,
    ...propertyDetails(tree, labelledProperties(inspection, control)),
  };
}

/** Without an entry it is all of the page's control state. */
export function controlStateDetail(
  state: DecodedState,
  entry: ControlStateEntry | undefined,
): Detail {
  const tree = state.tree!;
  const node = entry?.node ?? state.layout!.controlState;
  const bytes = entry?.bytes ?? tree.size(node);
  const isList = entry?.owner === POSTBACK_LIST;
  const title = entry?.owner ?? 'Control state';
  return {
    title,
    identity: title,
    id: isList ? undefined : entry?.owner,
    place: { offset: tree.offset(node), bytes: tree.size(node) },
    facts: [
      ['Size', sizeFact(state, bytes)],
      ['Payload', plural(bytes, 'byte')],
      [
        'About',
        isList
          ? 'The controls that are told of each postback, even when they post no value.'
          : 'Control state, which EnableViewState does not turn off.',
      ],
    ],
    ...propertyDetails(tree, entry ? labelledControlState(tree, entry) : []),
  };
}
