import type { FormField } from './model.ts';

const LOOKALIKES: readonly [RegExp, string][] = [
  [/(javax|jakarta)\.faces\.ViewState/i, 'JavaServer Faces (JSF)'],
  [/com\.salesforce\.visualforce\.ViewState/i, 'Salesforce Visualforce'],
];

/** The framework that a field belongs to, if it has "ViewState" in its name and is not ASP.NET's. */
export function lookalikeOf(fieldName: string): string | undefined {
  return LOOKALIKES.find(([pattern]) => pattern.test(fieldName))?.[1];
}

export function lookalikeMessage(framework: string): string {
  return `This is ${framework} state, not ASP.NET view state. It is a different format, which ViewState Lens does not read.`;
}

export function explainNoState(kind: string, fields: readonly FormField[]): string {
  const framework = fields.map((field) => lookalikeOf(field.name)).find(Boolean);
  return framework
    ? lookalikeMessage(framework)
    : `This ${kind} holds no ASP.NET view state: it has no __VIEWSTATE field, and no other field with state in it.`;
}
