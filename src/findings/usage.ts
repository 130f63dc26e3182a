import { NO_NODE } from '../codec/tree.ts';
import { Kind } from '../codec/value.ts';
import { hiddenField } from '../controls/catalog/system-web/html-controls.ts';
import { controlStateOf } from '../controls/control-state.ts';
import { bagValue, hasAnyKey, shapeOf, type Shape } from '../controls/shape.ts';
import { Sign, type Usage } from '../model/usage.ts';
import { kindsOf } from '../naming/describe.ts';
import type { NamedState } from '../naming/named-state.ts';
import { Flag } from '../naming/names.ts';
import type { HeavyControl } from './heaviest.ts';

// Gathers what the page and the state show of how a heavy control is used.

const PAGER_COMMANDS = /^(Page|Sort|First|Last|Next|Prev)$/i;
const EDIT_KEYS = ['EditItemIndex', 'EditIndex'];

export function usageOf(named: NamedState, { control, twins = [control] }: HeavyControl): Usage {
  const { names, state } = named;
  const controls = state.controls!;
  const { tree } = controls;
  const kinds = kindsOf(named);
  const shape = shapeOf(tree, controls.ownNode(control));
  const anyShows = (sign: Sign): boolean => twins.some((each) => names.shows(each, sign));
  const allShow = (sign: Sign): boolean => twins.every((each) => names.shows(each, sign));
  const setting = (name: 'editIndex' | 'dataKeyNames'): number => {
    const slot = kinds[control]?.controlState?.[name];
    const node = controlStateOf(state, names.uniqueId(control));
    return slot === undefined ? NO_NODE : tree.child(node, slot);
  };
  const inside = twins.reduce((signs, each) => signs | signsInState(named, each), 0);
  const editIndexes = [...EDIT_KEYS.map((key) => shape.bag.get(key)), setting('editIndex')];

  let outer = controls.parents[control];
  while (outer > 0 && kinds[outer]?.role !== 'repeater') outer = controls.parents[outer];

  const use = names.declaration(control)?.use;

  return {
    isSeen: allShow(Sign.Seen) || (use !== undefined && !use.hasUnknownControls),
    isUndisturbed:
      use !== undefined && use.handlers.length === 0 && !use.canBeHidden && outer === 0,
    isRendered: twins.some(
      (each) => !names.has(each, Flag.Hidden) && !names.shows(each, Sign.Absent),
    ),
    hasCommands: use?.hasCommands || anyShows(Sign.Command) || (inside & Sign.Command) !== 0,
    hasEditing:
      use?.hasEditing ||
      anyShows(Sign.EditCommand) ||
      editIndexes.some((node) => Number(tree.value(node ?? NO_NODE) ?? -1) >= 0),
    hasInputs: use?.hasInputs || anyShows(Sign.Input) || (inside & Sign.Input) !== 0,
    hasPager: anyShows(Sign.Pager),
    hasDataKeys:
      use?.hasDataKeys ||
      [setting('dataKeyNames'), shape.bag.get('DataKeys') ?? NO_NODE].some(
        (node) => tree.childCount(node) > 0,
      ),
    isReadOnly: use?.isReadOnly || allShow(Sign.ReadOnly) || bagValue(shape, 'ReadOnly') === true,
    savesSelection:
      shape.family === 'list' && (savesSelection(shape) || Boolean(use?.handlers.length)),
    bindsItself: use?.bindsItself || Boolean(bagValue(shape, 'DataSourceID')),
    holdsMarkup: /<[a-z!/]/i.test(String(bagValue(shape, 'innerhtml') ?? '')),
    isInTemplate: outer > 0,
  };
}

function savesSelection({ tree, own }: Shape): boolean {
  return tree.kind(tree.child(own, 2)) !== Kind.Null;
}

/** Buttons and inputs among a control's descendants, which the state shows even where the page does not. */
function signsInState(named: NamedState, control: number): number {
  const controls = named.state.controls!;
  const kinds = kindsOf(named);
  let signs = 0;
  for (let inner = control + 1; inner < controls.ends[control]; inner++) {
    if (kinds[inner]?.role === 'part') continue;
    const shape = shapeOf(controls.tree, controls.ownNode(inner));
    if (shape.family === 'list' || shape.bag.has('Checked') || kinds[inner] === hiddenField)
      signs |= Sign.Input;
    const isCommand = hasAnyKey(shape, ['CommandArgument', 'CommandName']);
    if (isCommand && !PAGER_COMMANDS.test(String(bagValue(shape, 'CommandName'))))
      signs |= Sign.Command;
  }
  return signs;
}
