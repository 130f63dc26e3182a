// What System.Web's controls do with the markup between their tags.

/**
 * `controls`: tags and text become children. `compact`: the same, without white space.
 * `text`: as `compact`, but text alone is its Text. `properties`: tags are its columns, items and templates.
 */
export type ContentRule = 'controls' | 'compact' | 'text' | 'properties' | 'nothing';

const byRule: Record<ContentRule, string> = {
  controls: 'Panel View Content ContentPlaceHolder WizardStep',
  compact: 'PlaceHolder',
  text: 'Label HyperLink LinkButton TableCell TableHeaderCell RequiredFieldValidator RegularExpressionValidator CompareValidator RangeValidator CustomValidator',
  nothing:
    'Literal Localize TextBox Button ImageButton Image HiddenField CheckBox RadioButton FileUpload Xml Substitution ValidationSummary',
  properties: `DropDownList ListBox CheckBoxList RadioButtonList BulletedList GridView DataGrid DataList Repeater ListView
    FormView DetailsView TreeView Menu Calendar Wizard CreateUserWizard TemplatedWizardStep CreateUserWizardStep
    CompleteWizardStep MultiView UpdatePanel UpdateProgress LoginView Login LoginStatus LoginName ChangePassword
    PasswordRecovery Table TableRow TableHeaderRow TableFooterRow DataPager SiteMapPath ScriptManager
    ScriptManagerProxy Timer ImageMap AdRotator ObjectDataSource SqlDataSource LinqDataSource EntityDataSource
    XmlDataSource AccessDataSource SiteMapDataSource UserControl`,
};

export interface StockClass {
  name: string;
  content: ContentRule;
}

const STOCK = new Map(
  Object.entries(byRule).flatMap(([content, names]) =>
    names.split(/\s+/).map((name) => [name.toLowerCase(), { name, content } as StockClass]),
  ),
);

export function stockClass(name: string): StockClass | undefined {
  return STOCK.get(name.toLowerCase());
}

const HTML_CLASSES = new Map(
  Object.entries({
    a: 'HtmlAnchor',
    button: 'HtmlButton',
    form: 'HtmlForm',
    head: 'HtmlHead',
    img: 'HtmlImage',
    select: 'HtmlSelect',
    table: 'HtmlTable',
    tr: 'HtmlTableRow',
    td: 'HtmlTableCell',
    th: 'HtmlTableCell',
    textarea: 'HtmlTextArea',
    title: 'HtmlTitle',
    meta: 'HtmlMeta',
    link: 'HtmlLink',
  }),
);
const INPUT_CLASSES = new Map(
  Object.entries({
    text: 'Text',
    password: 'Password',
    button: 'Button',
    submit: 'Submit',
    reset: 'Reset',
    image: 'Image',
    checkbox: 'CheckBox',
    radio: 'RadioButton',
    hidden: 'Hidden',
    file: 'File',
  }),
);

/** `tag` is in lower case. */
export function htmlClass(tag: string, type = 'text'): StockClass {
  if (tag === 'input')
    return {
      name: `HtmlInput${INPUT_CLASSES.get(type.toLowerCase()) ?? 'GenericControl'}`,
      content: 'nothing',
    };
  const name = HTML_CLASSES.get(tag) ?? 'HtmlGenericControl';
  if (tag === 'select' || tag === 'textarea') return { name, content: 'nothing' };
  return { name, content: tag === 'head' ? 'compact' : tag === 'title' ? 'text' : 'controls' };
}
