import type { Tree } from '../../codec/tree.ts';
import { Kind } from '../../codec/value.ts';

// What ASP.NET's and the vendors' internal keys and numbers stand for.

const KEY_LABELS = new Map(
  Object.entries({
    '_!ItemCount': 'Bound items',
    '_!DataSourceItemCount': 'Items in the data source',
    '_!DataBound': 'Already bound',
    '_!SB': 'Styles set',
    SD: 'Selected dates',
    innerhtml: 'InnerHtml',
    '_!DSIC': 'Items in the data source',
    '_!PCount': 'Pages',
    _iih: 'Row index',
    oind: 'Order',
    '_!UseViewState': 'Uses view state',
  }),
);

/** The bits of `_!SB`, from the second. Higher ones differ from one style class to the next. */
const STYLE_BITS =
  'CssClass ForeColor BackColor BorderColor BorderWidth BorderStyle Height Width Font-Names Font-Size Font-Bold Font-Italic Font-Underline Font-Overline Font-Strikeout'.split(
    ' ',
  );

const members = (entries: Record<string, string>): Map<string, string[]> =>
  new Map(Object.entries(entries).map(([name, list]) => [name, list.split(' ')]));

/** System.Web's enums whose members count from 0. */
const ENUMS = members({
  BorderStyle: 'NotSet None Dotted Dashed Solid Double Groove Ridge Inset Outset',
  GridLines: 'None Horizontal Vertical Both',
  HorizontalAlign: 'NotSet Left Center Right Justify',
  ImageAlign: 'NotSet Left Right Baseline Top Middle Bottom AbsBottom AbsMiddle TextTop',
  ListSelectionMode: 'Single Multiple',
  LiteralMode: 'Transform PassThrough Encode',
  Orientation: 'Horizontal Vertical',
  RepeatDirection: 'Horizontal Vertical',
  RepeatLayout: 'Table Flow UnorderedList OrderedList',
  SortDirection: 'Ascending Descending',
  TextBoxMode:
    'SingleLine MultiLine Password Color Date DateTime DateTimeLocal Email Month Number Range Search Phone Time Url Week',
  TreeNodeSelectAction: 'Select Expand SelectExpand None',
  ValidatorDisplay: 'None Static Dynamic',
  VerticalAlign: 'NotSet Top Middle Bottom',
});

/** Enums that are saved as plain numbers, by the property that holds them. */
const NUMBERED = members({
  ValidateRequestMode: 'Inherit Disabled Enabled',
  SortDirection: 'Ascending Descending',
  DefaultMode: 'ReadOnly Edit Insert',
  CurrentMode: 'ReadOnly Edit Insert',
});

export function keyLabel(bagKey: string): string {
  return KEY_LABELS.get(bagKey) ?? bagKey;
}

/** What a number stands for, under a bag key or a slot's name. */
export function meaningOf(tree: Tree, node: number, key: string): string | undefined {
  const isEnum = tree.kind(node) === Kind.Enum;
  if (!isEnum && tree.kind(node) !== Kind.Int32) return undefined;
  const number = Number(tree.value(node));
  if (isEnum) {
    const typeName = tree.typeName(node) ?? '';
    const short = typeName.slice(-100).split(/[.+]/).at(-1)!;
    const known = typeName.startsWith('System.Web.') ? ENUMS.get(short)?.[number] : undefined;
    return known ?? `${short} ${number}`;
  }
  if (key === '_!SB')
    return STYLE_BITS.filter((_, bit) => number & (2 << bit)).join(', ') || undefined;
  if (key === '_!ItemCount') return number < 0 ? 'no data source' : undefined;
  return NUMBERED.get(key)?.[number];
}
