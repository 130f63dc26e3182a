import type { ControlsView } from './controls-view.ts';
import { NONE } from './outline.ts';
import type { Row } from './view-model.ts';

export interface Tile extends Pick<Row, 'label' | 'type' | 'text' | 'bytes' | 'locator'> {
  item: number;
  children: Tile[];
}

export interface TreemapData {
  root: Tile;
  /** Of the outline in which the items' numbers hold. */
  outlineId: number;
  /** From the top down to the selected item. */
  selection: number[];
}

/** Smaller tiles could not be seen, and more would slow the view. */
const SMALLEST_SHARE = 0.004;
const MAX_TILES = 250;
const MAX_DEPTH = 4;

export function zoomTreemap(view: ControlsView, direction: 'in' | 'out'): void {
  const path = selectionPath(view);
  view.zoom = (direction === 'in' ? path.at(-1) : path[path.indexOf(view.zoom) - 1]) ?? NONE;
}

/** The tiles under the item that is zoomed in on, or under the top if the selection lies elsewhere. */
export function treemapData(view: ControlsView): TreemapData {
  const { hierarchy, zoom } = view;
  const selection = selectionPath(view);
  const top = selection.includes(zoom) ? zoom : NONE;
  const tile = (item: number): Tile => {
    const { label, type, text, bytes, locator } = view.describe(item);
    return { item, label, type, text, bytes, locator, children: [] };
  };
  const roots = top === NONE ? hierarchy.children(NONE).map(tile) : [];
  const root =
    top === NONE
      ? {
          item: NONE,
          label: 'All',
          type: '',
          text: '',
          bytes: roots.reduce((sum, { bytes }) => sum + bytes, 0),
          children: roots,
        }
      : tile(top);
  let level = top === NONE ? roots : [root];
  for (let depth = 0, left = MAX_TILES; depth < MAX_DEPTH; depth++) {
    for (const parent of level) {
      const children = hierarchy.children(parent.item);
      // Zoomed in on thousands of like rows, the first of them are better than none.
      const shown = children
        .filter((child) => parent === root || view.bytes(child) >= root.bytes * SMALLEST_SHARE)
        .slice(0, left);
      parent.children = shown.map(tile);
      left -= shown.length;
    }
    level = level.flatMap((parent) => parent.children);
  }
  return { root, outlineId: view.outline.id, selection };
}

function selectionPath({ hierarchy, outline: { selection } }: ControlsView): number[] {
  return selection === NONE ? [] : [...hierarchy.ancestors(selection), selection];
}
