import type { Shape } from '../../../controls/shape.ts';
import type { Page } from './page.ts';

const table = (entries: Record<string, string>): Map<string, string> =>
  new Map(Object.entries(entries));
const WEB_KINDS = table({
  span: 'Label',
  label: 'Label',
  a: 'HyperLink',
  img: 'Image',
  td: 'TableCell',
  th: 'TableCell',
  div: 'Panel',
  textarea: 'TextBox',
  text: 'TextBox',
  submit: 'Button',
  button: 'Button',
  image: 'ImageButton',
  checkbox: 'CheckBox',
  radio: 'RadioButton',
});
const HTML_KINDS = table({
  a: 'HtmlAnchor',
  img: 'HtmlImage',
  td: 'HtmlTableCell',
  tr: 'HtmlTableRow',
  table: 'HtmlTable',
  form: 'HtmlForm',
  select: 'HtmlSelect',
  div: 'HtmlGenericControl',
  span: 'HtmlGenericControl',
  p: 'HtmlGenericControl',
  ul: 'HtmlGenericControl',
  li: 'HtmlGenericControl',
});

/** A control's kind, given the element that it renders. */
export function kindFromElement(
  page: Page,
  element: number,
  { family, bag }: Shape,
): string | undefined {
  const tag = page.tags[element];
  const form = tag === 'input' ? (page.attribute(element, 'type') ?? 'text').toLowerCase() : tag;
  if (family === 'plain')
    return form === 'hidden' && bag.has('Value')
      ? 'HiddenField'
      : (HTML_KINDS.get(tag) ?? 'HtmlControl');
  if (family === 'web')
    return tag === 'a' &&
      /PostBack/.test(page.attribute(element, 'href') ?? '') &&
      !bag.has('NavigateUrl')
      ? 'LinkButton'
      : WEB_KINDS.get(form);
  if (family !== 'list') return undefined;
  if (tag === 'select') return page.attributes[element].has('size') ? 'ListBox' : 'DropDownList';
  for (let inner = element; inner < page.ends[element]; inner++) {
    const type = page.attribute(inner, 'type');
    if (type === 'radio' || type === 'checkbox')
      return type === 'radio' ? 'RadioButtonList' : 'CheckBoxList';
  }
  return tag === 'ul' || tag === 'ol' ? 'BulletedList' : undefined;
}
