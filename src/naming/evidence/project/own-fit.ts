import { kindByState, kindNamed } from '../../../controls/catalog/catalog.ts';
import type { Shape } from '../../../controls/shape.ts';
import { idOf, type Declared, type DeclaredClass } from '../../../project/markup/declared.ts';
import type { Draft } from '../../draft.ts';
import { NO_ELEMENT } from '../page/page.ts';
import { emptyFit, type Fit } from './fit.ts';

// Whether one control, apart from its children, can be what a tag declares.

const LIST = /^(DropDownList|ListBox|CheckBoxList|RadioButtonList|BulletedList|HtmlSelect)$/;
/** These derive from Control, and save a bare bag. */
const PLAIN =
  /^(Literal|Localize|HiddenField|Repeater|View|MultiView|UpdatePanel|LoginView|WizardStep|\w*PlaceHolder|Html(?!Select)\w+)$/;
const SAVES_TEXT =
  /^(Label|HyperLink|TextBox|CheckBox|RadioButton|Literal|Localize|HtmlTitle|\w*Button|\w+Validator|Table\w*Cell)$/;
const WEB = /^(Label|HyperLink|TextBox|Panel|Image|CheckBox|\w*Button|\w+Validator|Table\w*)$/;

const SCORES = { proof: 3, tellingShape: 1, shape: 0.3, doubt: -0.4 };

/** Undefined if it cannot be. */
export function ownFit(draft: Draft, control: number, declared: Declared): Fit | undefined {
  const shape = draft.shape(control);
  const fit = emptyFit();
  if (declared.type === 'text' || (declared.type === 'binding') !== (shape.family === 'literals'))
    return undefined;
  if (declared.type === 'binding') {
    const isSame = shape.tree.childCount(shape.own) === declared.expressions;
    return {
      ...fit,
      tellingShapes: Number(isSame),
      score: isSame ? SCORES.tellingShape : SCORES.doubt,
    };
  }
  const verdict = shapeVerdict(draft, control, shape, declared.class!);
  if (verdict === 'conflict') return undefined;
  fit.tellingShapes = Number(verdict === 'telling');
  fit.score =
    verdict === 'telling' ? SCORES.tellingShape : shape.family === 'none' ? 0 : SCORES.shape;

  const pageId = draft.ids[control];
  // A form in a master page is rendered as `aspnetForm`, whatever its ID.
  const isForm = declared.class!.stock === 'HtmlForm' && pageId === 'aspnetForm';
  if (!pageId || isForm) return fit;
  if (isSameId(pageId, idOf(declared)))
    return { ...fit, proofs: 1, score: fit.score + SCORES.proof };
  const isSure = !draft.isDoubtful[control] && draft.ownElement(control) !== NO_ELEMENT;
  return isSure ? undefined : { ...fit, score: fit.score + SCORES.doubt };
}

/** The page cannot tell an underscore in an ID from one between two, or before a row's key. */
export function isSameId(pageId: string, declaredId: string | undefined): boolean {
  if (declaredId === undefined) return false;
  const [shorter, longer] = [pageId, declaredId]
    .map((id) => id.toLowerCase())
    .sort((first, second) => first.length - second.length);
  return shorter === longer || longer.startsWith(`${shorter}_`) || longer.endsWith(`_${shorter}`);
}

function shapeVerdict(
  draft: Draft,
  control: number,
  shape: Shape,
  { stock, isDerived, content }: DeclaredClass,
): 'conflict' | 'telling' | 'possible' {
  const { family, bag, tree } = shape;
  const hasChildren = draft.controls.ends[control] > control + 1;
  if (!stock) return 'possible';
  if (hasChildren && content === 'nothing' && !isDerived) return 'conflict';
  if (family === 'none') return 'possible';
  const byState = kindByState(shape);
  if (shape.items)
    return LIST.test(stock) ? 'telling' : stock === 'UserControl' ? 'possible' : 'conflict';
  if (byState?.name === stock && family !== 'web') return 'telling';
  if (shape.isRepeating && kindNamed(stock)?.role !== 'repeater') return 'conflict';
  // A derived class may wrap its base class's state, and other dialects lay it out in other ways.
  if (isDerived || tree.dialect !== 'aspnet2') return 'possible';
  const isOtherKind =
    byState?.role !== undefined && byState.name !== undefined && family === 'complex';
  const isOtherFamily = PLAIN.test(stock)
    ? family !== 'plain'
    : WEB.test(stock)
      ? family !== 'web'
      : family === 'plain' && (LIST.test(stock) || kindNamed(stock)?.items !== undefined);
  const isOtherText =
    (bag.has('Text') && !SAVES_TEXT.test(stock)) ||
    (bag.has('innerhtml') && !stock.startsWith('Html'));
  return isOtherKind || isOtherFamily || isOtherText ? 'conflict' : 'possible';
}
