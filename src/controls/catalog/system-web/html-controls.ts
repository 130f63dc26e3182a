import type { Remedy } from '../../../model/usage.ts';
import type { ControlKind } from '../kind.ts';
import { addedRemedy } from '../remedies/added.ts';
import {
  displayRemedy,
  textAreaRemedy,
  textBoxRemedy,
  unknownTextRemedy,
} from '../remedies/text.ts';

// Tags with runat="server". They save a bare bag of their attributes, and `innerhtml`.

const GENERIC_TAGS = 'div span p ul ol li h1 h2 h3 h4 h5 h6 section article nav label pre body';

const htmlControl = (name: string, types: string, remedy?: Remedy): ControlKind => ({
  name,
  remedy,
  isElement: ({ type }, { family }) => family === 'plain' && types.split(' ').includes(type),
});

export const anyHtmlControl: ControlKind = {
  name: 'HtmlControl',
  isGeneral: true,
  isState: ({ family, bag }) => family === 'plain' && bag.has('innerhtml'),
  // Without its element it may be a text area, whose text has no tags as they are encoded.
  remedy: (usage) => (usage.holdsMarkup ? displayRemedy(usage) : unknownTextRemedy(usage)),
};

export const hiddenField: ControlKind = {
  name: 'HiddenField',
  isState: ({ family, bag }) => family === 'plain' && bag.size === 1 && bag.has('Value'),
  isElement: ({ type }, { family, bag }) =>
    family === 'plain' && type === 'hidden' && bag.has('Value'),
  remedy: textBoxRemedy,
};

export const HTML_CONTROLS: readonly ControlKind[] = [
  htmlControl('HtmlGenericControl', GENERIC_TAGS, displayRemedy),
  htmlControl('HtmlTextArea', 'textarea', textAreaRemedy),
  htmlControl('HtmlInputHidden', 'hidden', textBoxRemedy),
  htmlControl('HtmlInputText', 'text', textBoxRemedy),
  htmlControl('HtmlAnchor', 'a', displayRemedy),
  htmlControl('HtmlImage', 'img'),
  { ...htmlControl('HtmlTable', 'table', addedRemedy), holdsRows: true },
  htmlControl('HtmlTableRow', 'tr'),
  htmlControl('HtmlTableCell', 'td th', displayRemedy),
  htmlControl('HtmlMeta', 'meta', displayRemedy),
  htmlControl('HtmlTitle', 'title', displayRemedy),
];
