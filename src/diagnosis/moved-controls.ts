import { shapeOf } from '../controls/shape.ts';
import { labelControl, titleOf } from '../naming/label.ts';
import type { NamedState } from '../naming/named-state.ts';

const MAX_LISTED = 5;

export interface Move {
  text: string;
  /** In the later state. */
  container: number;
}

/** The controls whose kind or place differs between two states of one page. */
export function movedControls(before: NamedState, after: NamedState): Move[] {
  const [olds, news] = [before.state.controls, after.state.controls];
  if (!olds?.count || !news?.count) return [];
  const family = ({ state: { controls } }: NamedState, control: number): string =>
    shapeOf(controls!.tree, controls!.ownNode(control)).family;
  const title = (named: NamedState, control: number): string => {
    const label = labelControl(named, control);
    return label.isNamed
      ? titleOf(label)
      : `${label.kind ? `a ${label.kind}` : 'a control'}${label.snippet && ` (${label.snippet})`}`;
  };
  const changed: Move[] = [];
  const moved: Move[] = [];
  const visit = (old: number, now: number): void => {
    const families = [family(before, old), family(after, now)];
    if (families[0] !== families[1] && !families.includes('none'))
      return void (
        changed.length < MAX_LISTED &&
        changed.push({
          text: `At ${news.path(now)}, ${title(before, old)} became ${title(after, now)}.`,
          container: news.parents[now],
        })
      );
    const left = new Map(olds.children(old).map((child) => [olds.key(child), child]));
    const added = news.children(now).filter((child) => {
      const match = left.get(news.key(child));
      if (match !== undefined) visit(match, child);
      return !left.delete(news.key(child));
    });
    const [gone] = left.values();
    if (gone !== undefined && added.length > 0 && moved.length < MAX_LISTED)
      moved.push({
        text: `${title(before, gone)} left ${olds.path(gone)}, and ${title(after, added[0])} came to ${news.path(added[0])}.`,
        container: now,
      });
  };
  visit(0, 0);
  return [...changed, ...moved].slice(0, MAX_LISTED);
}
