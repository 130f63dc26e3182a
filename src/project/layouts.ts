import {
  allProperties,
  declaredInside,
  idOf,
  isSet,
  propertyOf,
  type Declared,
  type PropertyTag,
} from './markup/declared.ts';

// Where each templated control of System.Web puts its templates.

export type Template = Declared[];

/**
 * Takes the child indexes from the control down to one of the containers that it makes. Gives the
 * templates that may fill that one, the likeliest first, or undefined if they lie deeper.
 */
export type Layout = (keys: readonly number[]) => Template[] | undefined;

type Holder = { properties: PropertyTag[] };

/** `itemCount` is how many rows or items the control shows. */
export function layoutOf(control: Declared, itemCount: number | undefined): Layout | undefined {
  switch (control.class?.stock) {
    case 'Repeater':
    case 'DataList':
      return listLayout(control, itemCount);
    case 'GridView':
    case 'DataGrid':
      return gridLayout(control, itemCount);
    case 'FormView':
    case 'DetailsView':
      return recordLayout(control);
    case 'UpdatePanel':
    case 'UpdateProgress':
    case 'LoginView':
      return () => allTemplates(control);
    case 'TemplatedWizardStep':
      return (keys) => (keys.length < 4 ? undefined : templatesNamed(control, 'content'));
    default:
      return undefined;
  }
}

/** By the start of their names: `item` is ItemTemplate. */
export function templatesNamed(holder: Holder | undefined, ...names: string[]): Template[] {
  const found = [...new Set(names)].map((name) => holder && propertyOf(holder, `${name}template`));
  return found.flatMap((template) => (template ? [template.children] : []));
}

export function allTemplates(holder: Holder): Template[] {
  return allProperties(holder).flatMap(({ children }) => (children.length > 0 ? [children] : []));
}

/** The templates of the item at a position, from 0. */
export function itemTemplates(holder: Holder | undefined, position: number): Template[] {
  const usual = position % 2 === 1 ? ['alternatingitem', 'item'] : ['item', 'alternatingitem'];
  return templatesNamed(holder, ...usual, 'edititem', 'selecteditem', 'insertitem');
}

/** Without a template of its own, the likeliest place holds nothing, and the others are still possible. */
function likeliest(first: Template[], others: Template[]): Template[] {
  return [...new Set([...first, ...others])];
}

function listLayout(list: Declared, itemCount = Infinity): Layout {
  const [header, separator] = ['header', 'separator'].map(
    (name) => templatesNamed(list, name).length,
  );
  const step = 1 + separator;
  const end =
    itemCount * step - (list.class!.stock === 'Repeater' && itemCount > 0 ? separator : 0);
  const all = allTemplates(list);
  return ([key]) => {
    const place = key - header;
    const name =
      place < 0 ? 'header' : place >= end ? 'footer' : place % step ? 'separator' : undefined;
    return likeliest(name ? templatesNamed(list, name) : itemTemplates(list, place / step), all);
  };
}

function hasTopPager(control: Declared): boolean {
  if (!isSet(control.tag!.settings, 'allowpaging')) return false;
  const pager = propertyOf(control, 'pagersettings')?.settings;
  return (
    control.class!.stock === 'DataGrid' ||
    /^top/i.test(pager?.position ?? control.tag!.settings.position ?? '')
  );
}

function gridLayout(grid: Declared, itemCount = Infinity): Layout {
  const columns = propertyOf(grid, 'columns')?.properties ?? [];
  const header = Number(hasTopPager(grid));
  const generated = Number(
    ['edit', 'delete', 'select'].some((name) =>
      isSet(grid.tag!.settings, `autogenerate${name}button`),
    ),
  );
  const wholeRows = templatesNamed(grid, 'pager', 'emptydata');
  const inColumns = columns.flatMap(allTemplates);
  return (keys) => {
    if (keys.length < 3) return undefined;
    const [, row, cell] = keys;
    const [column, place] = [
      columns[cell - generated] as PropertyTag | undefined,
      row - header - 1,
    ];
    const first =
      itemCount === 0
        ? templatesNamed(grid, 'emptydata')
        : place < -1 || place > itemCount
          ? templatesNamed(grid, 'pager')
          : place === -1 || place === itemCount
            ? templatesNamed(column, place === -1 ? 'header' : 'footer')
            : itemTemplates(column, place);
    const others = [
      ...(column ? allTemplates(column) : []),
      ...(cell === 0 ? wholeRows : []),
      ...inColumns,
    ];
    return likeliest(first.length > 0 ? first : [[]], others);
  };
}

function recordLayout(view: Declared): Layout {
  const fields = propertyOf(view, 'fields')?.properties ?? [];
  const isForm = view.class!.stock === 'FormView';
  const all = allTemplates(view);
  return (keys) => {
    if (keys.length < 3) return undefined;
    const place = keys[1] - Number(hasTopPager(view)) - 1;
    const field = isForm ? (place === 0 ? view : undefined) : fields[place];
    const first = field
      ? [
          ...(isForm || keys[2] > 0 ? [] : templatesNamed(field, 'header')),
          ...itemTemplates(field, isForm ? 0 : place),
        ]
      : templatesNamed(view, ...(place < 0 ? ['header', 'emptydata'] : ['footer']), 'pager');
    return likeliest(first.length > 0 ? first : [[]], all);
  };
}

/** The tags in a ListView's layout and group templates that its items or groups replace. */
export function placeholdersOf(
  list: Declared,
): [placeholder: Declared, (position: number) => Template[]][] {
  const { itemplaceholderid = 'itemPlaceholder', groupplaceholderid = 'groupPlaceholder' } =
    list.tag!.settings;
  return [
    ...declaredInside({
      ...list,
      properties: list.properties.filter(({ name }) => /^(layout|group)template$/.test(name)),
    }),
  ].flatMap((each) => {
    const id = idOf(each)?.toLowerCase();
    if (id === itemplaceholderid.toLowerCase())
      return [[each, (position: number) => listViewItem(list, position)]];
    return id === groupplaceholderid.toLowerCase()
      ? [[each, () => templatesNamed(list, 'group', 'groupseparator')]]
      : [];
  });
}

export function listViewItem(list: Declared, position: number): Template[] {
  const separator = templatesNamed(list, 'itemseparator');
  const step = 1 + separator.length;
  const items = itemTemplates(list, Math.floor(position / step));
  return [
    ...(position % step ? [...separator, ...items] : [...items, ...separator]),
    ...templatesNamed(list, 'emptyitem'),
  ];
}
