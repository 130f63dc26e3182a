import type { OutlineCommand, OutlineStatus } from './outline.ts';
import type { TreeView } from './view-model.ts';

/**
 * One view through a page's states. The screen is a step behind the worker, so the user may still
 * act on a view after its successor was built. Whichever is asked next takes that over.
 */
export class ViewSuccession {
  private lastUsed?: TreeView;
  /** The view before `lastUsed`, whose rows may still be on the screen. */
  private replaced?: TreeView;

  use(view: TreeView): void {
    if (view === this.lastUsed) return;
    if (this.lastUsed) view.inherit(this.lastUsed);
    [this.replaced, this.lastUsed] = [this.lastUsed, view];
  }

  /** A command about an item of a view that is no longer kept does nothing. */
  run(view: TreeView, command: OutlineCommand): OutlineStatus {
    this.use(view);
    const target = 'target' in command ? command.target : undefined;
    if (!target || target.outlineId === view.outline.id) return view.outline.run(command);
    const clicked = this.replaced;
    if (clicked?.outline.id === target.outlineId) {
      this.use(clicked);
      clicked.outline.run(command);
      this.use(view);
    }
    return view.outline.run({ type: 'refresh' });
  }
}
