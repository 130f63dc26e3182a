import type { ControlTable } from '../control-table.ts';
import type { Shape } from '../shape.ts';
import { aspxGridView } from './devexpress/aspx-grid-view.ts';
import { aspxMenu } from './devexpress/aspx-menu.ts';
import { otherDevExpress } from './devexpress/devexpress.ts';
import type { ControlKind, PageElement } from './kind.ts';
import { calendar } from './system-web/calendar.ts';
import { contentPlaceHolder, htmlForm, wizard } from './system-web/containers.ts';
import { dataGrid } from './system-web/data-grid.ts';
import { dataList } from './system-web/data-list.ts';
import { gridView } from './system-web/grid-view.ts';
import { anyHtmlControl, hiddenField, HTML_CONTROLS } from './system-web/html-controls.ts';
import { listView } from './system-web/list-view.ts';
import { listControl, LISTS } from './system-web/lists.ts';
import { dataBoundLiteral, literal } from './system-web/literals.ts';
import { menu } from './system-web/menu.ts';
import { detailsView, formView } from './system-web/record-views.ts';
import { otherRepeater, repeater } from './system-web/repeater.ts';
import { treeView } from './system-web/tree-view.ts';
import {
  anyButton,
  anyText,
  checkBox,
  hyperLink,
  WEB_CONTROLS,
} from './system-web/web-controls.ts';
import { radEditor, radScheduler } from './telerik/rad-editors.ts';
import { radGrid } from './telerik/rad-grid.ts';
import { radComboBox, radListBox } from './telerik/rad-lists.ts';
import { radMenu, radPanelBar, radTabStrip, radTreeView } from './telerik/rad-navigation.ts';
import { otherTelerik } from './telerik/telerik.ts';

/** The first that fits is taken, so vendors come before System.Web, and general entries last. */
const KINDS: readonly ControlKind[] = [
  radGrid,
  radComboBox,
  radListBox,
  radMenu,
  radTreeView,
  radTabStrip,
  radPanelBar,
  radEditor,
  radScheduler,
  otherTelerik,
  aspxGridView,
  aspxMenu,
  otherDevExpress,
  dataGrid,
  gridView,
  dataList,
  listView,
  detailsView,
  formView,
  repeater,
  otherRepeater,
  treeView,
  menu,
  calendar,
  wizard,
  htmlForm,
  contentPlaceHolder,
  ...LISTS,
  listControl,
  literal,
  dataBoundLiteral,
  hiddenField,
  ...HTML_CONTROLS,
  anyHtmlControl,
  ...WEB_CONTROLS,
  hyperLink,
  checkBox,
  anyButton,
  anyText,
];

const BY_STATE = KINDS.filter((kind) => kind.isState);
const BY_ELEMENT = KINDS.filter((kind) => kind.isElement && !kind.isGeneral);
const BY_NAME = new Map(KINDS.toReversed().map((kind) => [kind.name, kind]));
BY_NAME.delete(undefined);

export function kindByState(shape: Shape): ControlKind | undefined {
  return shape.family === 'none' ? undefined : BY_STATE.find((kind) => kind.isState!(shape));
}

/** The kind of a control once its element is known. `byState` is what its state alone gave. */
export function kindByElement(
  element: PageElement,
  shape: Shape,
  byState: ControlKind | undefined,
): ControlKind | undefined {
  if (byState && !byState.isGeneral) return byState;
  // An entry that the state could have told, and did not, is ruled out.
  const fits = (kind: ControlKind): boolean =>
    kind.isElement!(element, shape) && (!kind.isState || kind.role !== 'repeater');
  const found = BY_ELEMENT.find(fits);
  return byState === otherTelerik && found?.role !== 'collection' ? byState : (found ?? byState);
}

export function kindNamed(name: string | undefined): ControlKind | undefined {
  return BY_NAME.get(name);
}

/** The kinds that keep an array of this length as their control state. */
export function kindsWithControlState(length: number): ControlKind[] {
  return KINDS.filter((kind) => kind.controlState?.lengths.includes(length));
}

/** The kind of a child that its parent makes itself. */
export function partAt(
  controls: ControlTable,
  control: number,
  parent: ControlKind | undefined,
): ControlKind | undefined {
  const { parents, ends } = controls;
  return parent?.part?.({
    isAlone: parents[control] === control - 1 && ends[control] === ends[control - 1],
    index: controls.key(control),
    parentIndex: controls.key(controls.parents[control]),
  });
}
