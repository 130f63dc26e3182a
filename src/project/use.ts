import { kindNamed } from '../controls/catalog/catalog.ts';
import type { DeclaredUse, Source } from '../model/declaration.ts';
import { isCodeMissing, methodsOf } from './code/code-behind.ts';
import { fillingOf } from './code/filling.ts';
import { withUserControls } from './compose.ts';
import { allProperties, idOf, isSet, type Declared } from './markup/declared.ts';
import { fileName } from './paths.ts';
import type { Project } from './project.ts';

// Reads from a control's markup and code what the risk of turning it off turns on.

const BUTTON = /^(\w*Button|HtmlInput(Submit|Image))$/;
const INPUT =
  /^(TextBox|CheckBox|RadioButton|HiddenField|FileUpload|DropDownList|ListBox|CheckBoxList|RadioButtonList|Calendar|HtmlInput\w+|HtmlSelect|HtmlTextArea)$/;
const OTHER_POSTER =
  /^(Timer|Login\w*|\w*Wizard|ChangePassword|PasswordRecovery|TreeView|ImageMap|DataPager)$/;
const COMMAND_COLUMN = /button(field|column)$|^(grid)?editcommandcolumn$|^commandfield$/;
const CHANGE_EVENT = /(^|\.|^on)(selectedindexchanged|textchanged|valuechanged|serverchange)$/;
/** Code can add the buttons that raise these, so the handler alone counts. */
const ROW_EVENT =
  /(^|\.|^on)((row|item|delete|edit|update)command|(row|item)(delet|edit|updat)(ing|ed)|selectedindexchang(ing|ed))$/;
const HIDES_CHILDREN = /^(View|\w*WizardStep|LoginView)$/;

type Role = 'command' | 'edit' | 'input' | 'unknown';

/** `around` are the declared controls that hold it, from the outermost. */
export function declaredUse(
  project: Project,
  control: Declared,
  around: readonly Declared[],
): DeclaredUse {
  const { settings, isBound } = control.tag!;
  const roles = rolesInside(project, control);
  const repeater = around.findLast((each) => each.owner === control.owner && layoutHasItems(each));
  const filling = fillingOf(project, control);
  // A template's control is filled by its `<%# %>` whenever the control around it is bound.
  const outer = repeater && fillingOf(project, repeater);
  const inTemplate = outer && {
    alwaysIn: isBound ? outer.alwaysIn : undefined,
    fills: outer.fills,
    fillsOn: undefined,
    call: undefined,
  };
  return {
    hasCommands:
      roles.has('command') ||
      roles.has('edit') ||
      (layoutHasItems(control) && handlersOf(project, control, ROW_EVENT).length > 0),
    isCodeMissing: isCodeMissing(project, control.owner),
    hasEditing: roles.has('edit'),
    hasInputs: roles.has('input'),
    hasUnknownControls: roles.has('unknown'),
    hasDataKeys: (settings.datakeynames ?? settings.datakeyfield) !== undefined,
    isReadOnly: isSet(settings, 'readonly') || isSet(settings, 'enabled', 'false'),
    bindsItself: Boolean(settings.datasourceid ?? settings.selectmethod),
    canBeHidden: [...around, control].some((each) => canHide(project, each)),
    isOff:
      isSet(settings, 'enableviewstate', 'false') || isSet(settings, 'viewstatemode', 'disabled'),
    users: /\.aspx$/i.test(control.file) ? undefined : usersOf(project, control.file),
    handlers: handlersOf(project, control, CHANGE_EVENT),
    ...filling,
    ...inTemplate,
  };
}

function layoutHasItems({ class: declaredClass }: Declared): boolean {
  return kindNamed(declaredClass?.stock ?? declaredClass?.name)?.role === 'repeater';
}

/** Whether any of these, shown or not, can post the page back. */
export function canPostBackIn(project: Project, children: readonly Declared[]): boolean {
  const all = [...withUserControls(project, children)];
  const postsOtherwise = (file: string): boolean =>
    project.file(file)?.hasPlainButton === true ||
    methodsOf(project, file).some(({ facts }) =>
      facts.some(({ name, member }) =>
        /getpostback|^(\w*button|loadcontrol)$/.test(member ?? name),
      ),
    );
  return (
    [...new Set(all.map(({ owner }) => owner))].some(postsOtherwise) ||
    all.some(
      (each) =>
        (roleOf(each) ?? 'unknown') !== 'unknown' ||
        ownRoles(each).length > 0 ||
        OTHER_POSTER.test(each.class?.stock ?? '') ||
        BUTTON.test(each.class?.stock ?? ''),
    )
  );
}

function rolesInside(project: Project, control: Declared): Set<Role | undefined> {
  // Buttons and inputs in a header, footer or pager belong to no row, but code can find them only by position too.
  const properties = control.properties.filter(
    ({ name }) => !/^(pager|emptydata)template$/.test(name),
  );
  const inside = [...withUserControls(project, [{ ...control, properties }])];
  return new Set([...inside.slice(1).map(roleOf), ...inside.flatMap(ownRoles)]);
}

function roleOf({ class: declaredClass, tag }: Declared): Role | undefined {
  if (!tag || !declaredClass) return undefined;
  const { stock, missing } = declaredClass;
  if (!stock || missing) return 'unknown';
  const command = tag.settings.commandname ?? '';
  if (stock === 'RadioButton') return 'input';
  if (BUTTON.test(stock) || tag.settings.onserverclick)
    return /^(page|sort)$/i.test(command)
      ? undefined
      : /^(edit|update)$/i.test(command)
        ? 'edit'
        : 'command';
  return INPUT.test(stock) ? 'input' : undefined;
}

/** The buttons that a grid makes from its own settings. */
function ownRoles(control: Declared): Role[] {
  const columns = allProperties(control).filter(({ name }) => COMMAND_COLUMN.test(name));
  const settings = control.tag?.settings;
  const edits =
    isSet(settings, 'autogenerateeditbutton') ||
    columns.some((each) => each.name.includes('edit') || isSet(each.settings, 'showeditbutton'));
  const commands =
    columns.length > 0 ||
    ['delete', 'select', 'insert'].some((name) => isSet(settings, `autogenerate${name}button`));
  const ticks =
    settings?.showcheckboxes !== undefined && !isSet(settings, 'showcheckboxes', 'none');
  const selects = Boolean(settings?.onselectednodechanged);
  return [edits && 'edit', (commands || selects) && 'command', ticks && 'input'].filter(
    (role): role is Role => Boolean(role),
  );
}

function canHide(project: Project, declared: Declared): boolean {
  const id = idOf(declared)?.toLowerCase();
  const visible = declared.tag?.settings.visible;
  if (
    (visible !== undefined && visible.toLowerCase() !== 'true') ||
    HIDES_CHILDREN.test(declared.class?.stock ?? '')
  )
    return true;
  return methodsOf(project, declared.owner).some(({ facts }) =>
    facts.some(
      ({ type, name, member }) =>
        (name === id &&
          (/^(visible|disabled|enabled|readonly|attributes)/.test(member ?? '') ||
            type === 'mention')) ||
        (name === 'visible' && type === 'set'),
    ),
  );
}

function handlersOf(project: Project, control: Declared, event: RegExp): Source[] {
  const id = idOf(control)?.toLowerCase();
  const inMarkup = Object.keys(control.tag!.settings).some((name) => event.test(name));
  const inCode = methodsOf(project, control.owner).flatMap(({ file, handles, facts }) => [
    ...(handles.some((each) => each.startsWith(`${id}.`) && event.test(each))
      ? [{ file, line: facts[0]?.line ?? 1 }]
      : []),
    ...facts
      .filter(({ name, member = '' }) => name === id && event.test(member))
      .map(({ line }) => ({ file, line })),
  ]);
  return [...(inMarkup ? [{ file: control.file, line: control.line }] : []), ...inCode];
}

/** How many files name this one, in a directive, in an include or through web.config's default master page. */
function usersOf(project: Project, file: string): number {
  const name = fileName(file).toLowerCase();
  const isIt = (reference: string | undefined, from: string): boolean =>
    reference?.toLowerCase().endsWith(name) === true &&
    project.resolve(reference, from)?.path === file;
  return project.index.files.filter(
    ({ path, directives = [], includes = [] }) =>
      includes.some((each) => isIt(each, path)) ||
      directives.some(({ settings }) => isIt(settings.src ?? settings.masterpagefile, path)),
  ).length;
}
