import { Tree } from '../codec/tree.ts';
import { controlStateEntries, labelledControlState } from '../controls/control-state.ts';
import { NO_CONTROL } from '../controls/control-table.ts';
import { preview } from '../controls/preview.ts';
import type { LabelledProperty } from '../controls/property-labels.ts';
import { searchTree } from '../controls/search.ts';
import { clip } from '../lib/format.ts';
import { countBelow } from '../lib/sorted.ts';
import { labelledProperties } from '../naming/describe.ts';
import { controlTitle } from '../naming/label.ts';
import type { NamedState } from '../naming/named-state.ts';

/** One value that holds a text. */
export interface Hit {
  /** NO_CONTROL for control state, and for a state that is not a page's. */
  control: number;
  /** Its control's title, or whose control state it is. */
  owner: string;
  /** Its property's name, if it lies in one. */
  property?: string;
  /** The value around the text. */
  text: string;
}

const BEFORE_CHARS = 30;
const SHOWN_CHARS = 120;

/** The first hit of each property, in the state's order. Letter case is ignored. */
export function* findText(named: NamedState, query: string): Generator<Hit> {
  const { tree, controls } = named.state;
  if (!tree) return;
  const entries = controlStateEntries(named.state);
  const entryEnds = entries.map(({ node }) => tree.ends[node]);
  let place:
    { key: string; owner: string; properties: LabelledProperty[]; ends: number[] } | undefined;
  let doneUpTo = 0;
  for (const node of searchTree(tree, query)) {
    if (node < doneUpTo) continue;
    const control = controls?.ownerOf(node) ?? NO_CONTROL;
    const entry =
      control < 0 && node >= (named.state.layout?.controlState ?? 0)
        ? entries[countBelow(entryEnds, node + 1)]
        : undefined;
    const key = `${control} ${entry?.node}`;
    if (place?.key !== key) {
      const properties = (
        control >= 0
          ? labelledProperties(named, control)
          : entry
            ? labelledControlState(tree, entry)
            : []
      ).toSorted((first, second) => first.node - second.node);
      const owner =
        control >= 0
          ? controlTitle(named, control)
          : entry
            ? `Control state of ${entry.owner}`
            : 'Value';
      place = { key, owner, properties, ends: properties.map((each) => tree.ends[each.node]) };
    }
    // A bag's key stands just before its value.
    const property = place.properties[countBelow(place.ends, node + 1)] as
      LabelledProperty | undefined;
    const isInside = property !== undefined && property.node <= node;
    const isKey = property?.bagKey !== undefined && property.node === node + 1;
    doneUpTo = isInside || isKey ? tree.ends[property.node] : 0;
    yield {
      control,
      owner: place.owner,
      property: isInside || isKey ? (property.label ?? property.name) : undefined,
      text: isKey ? preview(tree, property.node) : around(tree, node, query),
    };
  }
}

function around(tree: Tree, node: number, query: string): string {
  const text = tree.text(node);
  const start = (text?.toLowerCase().indexOf(query.toLowerCase()) ?? 0) - BEFORE_CHARS;
  return start > 0
    ? `"…${clip(text!.slice(start), SHOWN_CHARS)}"`
    : preview(tree, node, SHOWN_CHARS);
}
