import { sourceText } from '../../model/declaration.ts';
import { pagePath } from '../../model/page-path.ts';
import { controlTitle } from '../../naming/label.ts';
import { nameState, type NamedState } from '../../naming/named-state.ts';
import { earlierStates, type Cause } from '../cause.ts';
import { movedControls } from '../moved-controls.ts';

export const REBUILD_CONTROLS =
  'Controls added in code must be added again on every postback, of the same kinds and in the same order, by Page_Init or Page_Load.';

const MAX_CONTAINERS = 3;

export const controlTreeChanged: Cause = {
  id: 'control-tree-changed',
  errors: ['load-failed'],
  explain(post) {
    const { sent, url } = post;
    const before = earlierStates(post).findLast(
      (state) => state.text !== sent.text && pagePath(state.url ?? url) === pagePath(url),
    );
    const named = nameState(sent);
    const moved = before ? movedControls(nameState(before), named) : [];
    const containers =
      moved.length > 0 ? moved.map(({ container }) => container) : filledByCode(named);
    const where = [...new Set(containers.flatMap((each) => declaredAround(named, each) ?? []))]
      .slice(0, MAX_CONTAINERS)
      .join(' or ');
    if (moved.length > 0)
      return {
        cause: `Controls changed their kind or place${where && ` in ${where}`}, and the next request did not build them that way again.`,
        evidence: moved.map(({ text }) => text).join(' '),
        fix: REBUILD_CONTROLS,
      };
    return {
      cause: `The server built another control tree than the one that saved this state. ${where ? `Look at ${where}, whose children code adds.` : 'The browser cannot tell where they differ; with the project open, it names the containers that code fills.'}`,
      evidence: 'No earlier state of this page has a control of another kind or in another place.',
      fix: REBUILD_CONTROLS,
    };
  },
};

/** The plain containers of the markup that have children in the state which it does not declare. */
function filledByCode({ state: { controls }, names }: NamedState): number[] {
  const containers = new Set<number>();
  for (let control = 1; control < (controls?.count ?? 0); control++) {
    const parent = controls!.parents[control];
    const isPlain = /PlaceHolder$|Panel$|^Html|^View$|^Table/.test(names.kind(parent) ?? '');
    const isAdded =
      names.columns.origins[control] ??
      (isPlain &&
        names.declaration(parent) &&
        !names.declaration(control) &&
        names.kind(parent) !== 'UpdatePanel');
    if (isAdded) containers.add(parent);
  }
  return [...containers];
}

function declaredAround(named: NamedState, control: number): string | undefined {
  let outer = control;
  while (outer > 0 && !named.names.declaration(outer)) outer = named.state.controls!.parents[outer];
  return outer > 0
    ? `${controlTitle(named, outer)} (${sourceText(named.names.declaration(outer)!)})`
    : undefined;
}
