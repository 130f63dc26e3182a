// What the shape of a control's own state says about it.
import { NO_NODE, type Tree } from '../codec/tree.ts';
import { Kind } from '../codec/value.ts';
import { bagEntries, isStringArray, listItems, type ListItems } from './bags.ts';

export interface Shape {
  /** `plain` saves a bare bag; `web` is a WebControl, whose bag lies in a pair. */
  family: 'none' | 'plain' | 'web' | 'literals' | 'list' | 'complex';
  kind?: string;
  /** The nodes of its base class's values, by key. */
  bag: ReadonlyMap<string, number>;
  attributes: ReadonlyMap<string, number>;
  items?: ListItems;
  /** It repeats a template or a row for each item of its data. */
  isRepeating: boolean;
}

const EMPTY = new Map<string, number>();
const NO_SHAPE: Shape = { family: 'none', bag: EMPTY, attributes: EMPTY, isRepeating: false };
/** Keys of Telerik's and DevExpress's base classes, whose array lengths collide with System.Web's. */
const THIRD_PARTY_PROPERTIES = [
  'Skin',
  'EnableAjaxSkinRendering',
  'EnableEmbeddedSkins',
  'EnableEmbeddedScripts',
  'ResolvedRenderMode',
  '_!UseViewState',
];
const BOUND_KINDS: Partial<Record<number, string>> = {
  2: 'ListView',
  10: 'FormView',
  13: 'GridView',
  15: 'DetailsView',
  16: 'GridView',
  17: 'GridView',
};
const LITERAL_PROPERTIES = ['Text', 'Mode', 'Visible'];

export function shapeOf(tree: Tree, own: number): Shape {
  const kind = tree.kind(own);
  if (kind === Kind.Null) return NO_SHAPE;
  if (isStringArray(tree, own))
    return { ...NO_SHAPE, family: 'literals', kind: 'DataBoundLiteralControl' };
  // Each class wraps its base class's state as the first item of its own.
  let holder = NO_NODE;
  let base = own;
  let entries = bagEntries(tree, base);
  while (
    !entries &&
    tree.kind(base) >= Kind.Pair &&
    tree.kind(base) <= Kind.Array &&
    tree.hasChildren(base)
  )
    entries = bagEntries(tree, (base = (holder = base) + 1));
  const toMap = (found: typeof entries): Map<string, number> =>
    found ? new Map(found.map(([key, value]) => [tree.text(key)!, value])) : EMPTY;
  const bag = toMap(entries);
  const attributes =
    tree.kind(holder) === Kind.Pair ? toMap(bagEntries(tree, tree.child(holder, 1))) : EMPTY;
  const items =
    kind === Kind.Pair || kind === Kind.Triplet ? listItems(tree, tree.child(own, 1)) : undefined;
  const isRepeating =
    bag.has('_!ItemCount') ||
    (tree.dialect === 'mono' && tree.kind(bag.get('Items') ?? NO_NODE) === Kind.Int32);
  const family =
    items || (bag.has('DataTextField') && kind === Kind.Triplet)
      ? 'list'
      : base === own && entries
        ? 'plain'
        : kind === Kind.Pair || kind === Kind.Triplet
          ? 'web'
          : 'complex';
  const shape: Shape = { family, bag, attributes, items, isRepeating };
  if (!THIRD_PARTY_PROPERTIES.some((key) => bag.has(key))) shape.kind = kindOf(tree, own, shape);
  return shape;
}

function kindOf(tree: Tree, own: number, { family, bag, isRepeating }: Shape): string | undefined {
  if (family === 'list') return 'ListControl';
  if (family === 'plain') {
    if (isRepeating) return 'Repeater';
    if (bag.has('innerhtml')) return 'HtmlControl';
    return bag.has('Text') && [...bag.keys()].every((key) => LITERAL_PROPERTIES.includes(key))
      ? 'Literal'
      : undefined;
  }
  if (family === 'web')
    return bag.has('NavigateUrl') ? 'HyperLink' : bag.has('Checked') ? 'CheckBox' : undefined;
  if (tree.kind(own) !== Kind.Array) return undefined;
  const length = tree.childCount(own);
  if (bag.has('_!DataSourceItemCount') && length >= 10 && length <= 11) return 'DataGrid';
  if (isRepeating)
    return length >= 8 && length <= 9 && bag.has('DataKeys') ? 'DataList' : BOUND_KINDS[length];
  if (length === 10 && bag.has('SD')) return 'Calendar';
  const hasNodes =
    tree.kind(tree.child(own, length - 1)) === Kind.Array && tree.dialect === 'aspnet2';
  return hasNodes && length === 13 ? 'Menu' : hasNodes && length === 9 ? 'TreeView' : undefined;
}

const PART_KINDS = new Map([
  ['GridView', 'Table'],
  ['DataGrid', 'Table'],
  ['DetailsView', 'Table'],
  ['Table', 'TableRow'],
  ['TableRow', 'TableCell'],
  ['Repeater', 'RepeaterItem'],
  ['DataList', 'DataListItem'],
]);

/** What the children of a control of this kind always are. */
export function partKind(parentKind: string | undefined): string | undefined {
  return PART_KINDS.get(parentKind ?? '');
}
