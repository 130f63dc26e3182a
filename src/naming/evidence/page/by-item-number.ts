import { anyButton } from '../../../controls/catalog/system-web/web-controls.ts';
import { bagValue } from '../../../controls/shape.ts';
import { append } from '../../../lib/lists.ts';
import { Draft } from '../../draft.ts';
import { fieldName, postBackOf, shownText } from './page-element.ts';
import { squeeze } from './page.ts';
import { SpelledIds } from './spelled-ids.ts';

// A Repeater's or DataList's nth child has the generated ID `ctlN`, and so have the buttons in it.

/** Finds the buttons that could not be told apart by their text in the whole page. */
export function identifyButtonsInItems(draft: Draft, spelled: SpelledIds): void {
  const { controls, page, repeaters, uniqueIds } = draft;
  const seekers = new Map<string, number[]>();
  for (let control = 1; control < controls.count; control++) {
    const outer = repeaters[control];
    if (draft.kinds[control] !== anyButton || !uniqueIds[outer]) continue;
    const item = controls.parents[control];
    const isOpen = !draft.isNamed(control) && !draft.isHidden[control];
    if (isOpen && controls.parents[item] === outer && draft.isPart(item))
      append(seekers, `${uniqueIds[outer]} ${controls.key(item)}`, control);
  }
  if (seekers.size === 0) return;

  const taken = new Set(uniqueIds);
  const buttons = new Map<string, { element: number; uniqueId: string }[]>();
  for (let element = 0; element < page.count; element++) {
    const uniqueId = fieldName(page, element) ?? postBackOf(page, element)?.target;
    const place = uniqueId && /^([\w$:]{1,400})[$:]_?ctl(\d+)[$:]\w+$/.exec(uniqueId);
    if (!place || taken.has(uniqueId)) continue;
    if (anyButton.isElement!(draft.index.describe(element), draft.shape(0)))
      append(buttons, `${place[1]} ${Number(place[2])}`, { element, uniqueId });
  }

  for (const [item, inItem] of seekers) {
    const free = buttons.get(item) ?? [];
    const textOf = (control: number): string =>
      squeeze(String(bagValue(draft.shape(control), 'Text') ?? ''));
    if (free.length * inItem.length > MAX_COMPARISONS) continue;
    inItem.forEach((control, at) => {
      const text = textOf(control);
      const sameText = free.filter(({ element }) => text === shownText(page, element));
      const isSure =
        text !== '' &&
        sameText.length === 1 &&
        inItem.filter((each) => textOf(each) === text).length === 1;
      const button = isSure
        ? sameText[0]
        : free.length === inItem.length && !text
          ? free[at]
          : undefined;
      if (!button) return;
      draft.render(control, button.element, '');
      draft.isDoubtful[control] = 0;
      draft.name(
        control,
        { ...spelled.nameOf(button.uniqueId), isSure },
        isSure
          ? 'This button of its item has its text.'
          : 'Its item has as many buttons, in this order.',
      );
    });
  }
}

const MAX_COMPARISONS = 400;
