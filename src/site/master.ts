import { uniqueIdParts } from '../naming/control-ids.ts';
import type { NamedState } from '../naming/named-state.ts';
import { Flag } from '../naming/names.ts';

// Without the project, only its place can show that a control stands in a master page.

const MASTER = 'ctl00';
/** Master page, form, control. A page's own control has a placeholder on its way as well. */
const IN_MASTERS_FORM = 3;

/** Its UniqueID if it is surely a master page's control, and so the same on every page that has it. */
export function masterUniqueId(named: NamedState, control: number): string | undefined {
  const { names } = named;
  const controls = named.state.controls!;
  const hasMaster = controls.ends[1] === controls.count && controls.key(1) === 0;
  if (!hasMaster || names.has(control, Flag.Doubtful)) return undefined;
  const { id, uniqueId, elementId } = names.identity(control);
  if (!uniqueId) {
    // Since ASP.NET 4.0 an element's id leaves out the master page's.
    const isInForm = controls.path(control).split('/').length === IN_MASTERS_FORM;
    return id && id === elementId && isInForm && spellsMaster(named)
      ? `${MASTER}$${id}`
      : undefined;
  }
  const parts = uniqueIdParts(uniqueId);
  const masters = parts.findIndex((part) => part !== MASTER);
  // A page's own control lies in one placeholder for each master page. A user control looks like one.
  const containers = parts.length - masters - 1;
  return masters > 0 && containers < masters ? uniqueId : undefined;
}

function spellsMaster({ names }: NamedState): boolean {
  return names.columns.texts.some((text) => text.startsWith(`${MASTER}$`));
}
