import type { Edit } from '../model/declaration.ts';
import type { NamedState } from '../naming/named-state.ts';
import { turnOff } from '../project/markup/edit.ts';
import { joinPath } from '../project/paths.ts';

/** The edit that turns a control's view state off, from its file's text or from a report that kept it. */
export function editFor({ found, names }: NamedState, control: number): Edit | undefined {
  const { file, line, tag, column } = names.declaration(control) ?? {};
  if (!file || !line || !tag || column === undefined) return undefined;
  const text = found.project?.textOf(joinPath(names.columns.project?.root ?? '', file));
  if (text === undefined) return found.edits?.find((kept) => kept.control === control)?.edit;
  const edit = turnOff(text, { name: tag, line, column }, names.id(control));
  return edit && { file, ...edit };
}
