import type { ControlsView } from './controls-view.ts';
import { NONE } from './outline.ts';
import type { Row } from './view-model.ts';

export interface Tile extends Pick<Row, 'label' | 'type' | 'text' | 'bytes' | 'locator'> {
  item: number;
  children: Tile[];
}

export interface TreemapData {
  root: Tile;
  /** The item to zoom out to. */
  parent?: number;
  /** From the top down to the selected item. */
  selection: number[];
}

/** Smaller tiles could not be seen, and more would slow the view. */
const SMALLEST_SHARE = 0.004;
const MAX_TILES = 250;
const MAX_DEPTH = 4;

/** The tiles under `zoom`, or under the top if the selection lies elsewhere. */
export function treemapData(view: ControlsView, zoom: number, selected: number): TreemapData {
  const { hierarchy } = view;
  const selection = [...hierarchy.ancestors(selected), selected];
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
  return {
    root,
    parent: top === NONE ? undefined : (hierarchy.ancestors(top).at(-1) ?? NONE),
    selection,
  };
}
