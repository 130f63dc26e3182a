import type { Tree } from '../codec/tree.ts';
import { Inspection } from '../inspection/inspection.ts';
import { Names, NO_NAMES } from '../naming/names.ts';
import type { Analysis } from './analyse.ts';
import type { Comparison } from './comparison.ts';
import { ControlsView } from './controls-view.ts';
import { StateView } from './state-view.ts';
import type { TreeView, ViewName } from './view-model.ts';

export interface SearchResult {
  count: number;
  /** Of the match that was selected, from 0. */
  index: number;
}

/** One open state with its views, each built when it is first shown. */
export class InspectionViews {
  comparison?: Comparison;
  private completed?: Inspection;
  private controlsView?: ControlsView;
  private stateView?: StateView;
  private lastSearch?: SearchResult & { view: TreeView; query: string; matches: number[] };

  constructor(
    public inspection: Inspection,
    /** False while some of its stored objects are unopened. */
    private isWhole: boolean,
    /** Tells whether the key and the project are still the same. */
    readonly openedWith: string,
  ) {}

  /** The inspection with all its stored objects. The views keep the first decode until `annotate`. */
  whole(): Inspection {
    if (this.isWhole) return this.inspection;
    return (this.completed ??= new Inspection(this.inspection.found, undefined, NO_NAMES));
  }

  /** Names change which rows the controls have, so that view starts again from the same selection. */
  annotate(analysis?: Analysis): void {
    const selected = this.controlsView?.outline.run({ type: 'move', by: 0 }).selectedItem ?? 0;
    const { found, state } = this.whole();
    const { columns = NO_NAMES.columns, findings = [], events } = analysis ?? {};
    this.inspection = new Inspection(found, state, new Names(columns), findings, [events]);
    // Stored objects come between the nodes, which changes their numbers.
    if (!this.isWhole) this.stateView = undefined;
    this.isWhole = true;
    this.completed = undefined;
    this.controlsView = this.lastSearch = undefined;
    if (this.stateView) this.stateView.inspection = this.inspection;
    if (selected > 0) this.selectControl(selected);
  }

  selectControl(control: number): void {
    this.controls.outline.run({ type: 'select', item: this.controls.itemOf(control) });
  }

  get tree(): Tree {
    const { tree } = this.inspection.state;
    if (!tree) throw new Error('This state has no readable content.');
    return tree;
  }

  get controls(): ControlsView {
    const { controls } = this.inspection.state;
    if (!controls) throw new Error('This state is not a page’s.');
    return (this.controlsView ??= new ControlsView(this.inspection, controls));
  }

  view(name: ViewName): TreeView {
    return name === 'controls'
      ? this.controls
      : (this.stateView ??= new StateView(this.inspection, this.tree));
  }

  /** Selects the first match of a new query, and otherwise the one `step` further on. */
  search(name: ViewName, query: string, step: number): SearchResult {
    const view = this.view(name);
    let search = this.lastSearch;
    if (search?.view === view && search.query === query) {
      search.index = (search.index + step + search.count) % (search.count || 1);
    } else {
      const matches = view.search(query);
      search = this.lastSearch = { view, query, matches, count: matches.length, index: 0 };
    }
    if (search.count > 0) view.outline.run({ type: 'select', item: search.matches[search.index] });
    return { count: search.count, index: search.index };
  }
}
