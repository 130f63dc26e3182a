import { Tree } from '../codec/tree.ts';
import { Inspection } from '../inspection/inspection.ts';
import { Names, NO_NAMES } from '../naming/names.ts';
import type { Analysis } from './analyse.ts';
import { ChangeTree } from './change-tree.ts';
import { ControlsView } from './controls-view.ts';
import type { OutlineCommand, OutlineStatus } from './outline.ts';
import { StateView } from './state-view.ts';
import type { Comparison, TreeView, ViewName } from './view-model.ts';
import { ViewSuccession } from './view-succession.ts';

export interface SearchResult {
  count: number;
  /** Of the match that was selected, from 0. -1 before any was. */
  index: number;
}

interface Views {
  controls?: ControlsView;
  state?: StateView;
  changes?: ChangeTree;
}

/** One open state with its views, each built when it is first shown. */
export class InspectionViews {
  private completed?: Inspection;
  private views: Views = {};
  /** One page's states share these, as the user goes on in one state while the next is being named. */
  private readonly successions: Record<ViewName, ViewSuccession>;
  private lastSearch?: SearchResult & { view: TreeView; query: string; matches: number[] };

  constructor(
    public inspection: Inspection,
    /** False while some of its stored objects are unopened. */
    private isWhole: boolean,
    /** Tells whether the key and the project are still the same. */
    readonly openedWith: string,
    predecessor?: InspectionViews,
  ) {
    this.successions = predecessor?.successions ?? {
      controls: new ViewSuccession(),
      state: new ViewSuccession(),
      changes: new ViewSuccession(),
    };
  }

  /** The inspection with all its stored objects. The views keep the first decode until `annotate`. */
  whole(): Inspection {
    if (this.isWhole) return this.inspection;
    return (this.completed ??= new Inspection(this.inspection.found, undefined, NO_NAMES));
  }

  /** Opens its stored objects. Without an analysis, it keeps the names and findings that it has. */
  annotate(analysis?: Analysis): void {
    const { names, findings } = this.inspection;
    this.replace(this.whole(), analysis ?? { columns: names.columns, findings });
    this.isWhole = true;
    this.completed = undefined;
  }

  showFirstAnswer(analysis: Analysis): void {
    this.replace(this.inspection, analysis);
  }

  /** Names change which rows the controls have, and stored objects the numbers of the nodes, so the views are built again. */
  private replace({ found, state }: Inspection, { columns, findings, events }: Analysis): void {
    this.inspection = new Inspection(found, state, new Names(columns), findings, [events]);
    this.views = this.views.changes ? { changes: this.views.changes } : {};
    this.lastSearch = undefined;
  }

  run(name: ViewName, command: OutlineCommand): OutlineStatus {
    return this.successions[name].run(this.view(name), command);
  }

  selectControl(control: number): void {
    this.controls.outline.select(this.controls.itemOf(control));
  }

  /** Selects a saved value of the selected control in the raw tree. Its `position` tells equal names apart. */
  selectProperty(name: string, position: number): void {
    const { properties = [] } = this.controls.detail(this.controls.outline.selection);
    const property = [properties[position], ...properties].find((each) => each?.name === name);
    if (property) this.view('state').outline.select(property.node);
  }

  /** Undefined if either state cannot be read. */
  compareWith(before: Inspection): Comparison | undefined {
    if (!before.state.tree || !this.inspection.state.tree) return undefined;
    const { changeCount, growth } = (this.views.changes = new ChangeTree(before, this.whole()));
    return { count: changeCount, growth };
  }

  get tree(): Tree {
    const { tree } = this.inspection.state;
    if (!tree) throw new Error('This state has no readable content.');
    return tree;
  }

  get controls(): ControlsView {
    const { controls } = this.inspection.state;
    if (!controls) throw new Error('This state is not a page’s.');
    return this.use('controls', () => new ControlsView(this.inspection, controls));
  }

  view(name: ViewName): TreeView {
    if (name === 'controls') return this.controls;
    if (name === 'state') return this.use(name, () => new StateView(this.inspection, this.tree));
    if (!this.views.changes) throw new NotOpen();
    this.successions.changes.use(this.views.changes);
    return this.views.changes;
  }

  /** Selects the first match of a new query, and otherwise the one `step` further on. Without a step it only counts. */
  search(name: ViewName, query: string, step?: number): SearchResult {
    const view = this.view(name);
    let search = this.lastSearch;
    if (search?.view === view && search.query === query) {
      search.index =
        (Math.max(search.index, step === 1 ? -1 : 0) + (step ?? 0) + search.count) %
        (search.count || 1);
    } else {
      const matches = view.search(query);
      const index = step === undefined ? matches.indexOf(view.outline.selection) : 0;
      search = this.lastSearch = { view, query, matches, count: matches.length, index };
    }
    if (search.count > 0 && step !== undefined) view.outline.select(search.matches[search.index]);
    return { count: search.count, index: search.index };
  }

  private use<Name extends ViewName>(
    name: Name,
    build: () => Required<Views>[Name],
  ): Required<Views>[Name] {
    const view = (this.views[name] ??= build()) as Required<Views>[Name];
    this.successions[name].use(view);
    return view;
  }
}

/** A view that is being replaced has asked about a state that this worker has let go, or never had. */
export class NotOpen extends Error {}
