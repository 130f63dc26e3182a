import { append } from '../../../lib/lists.ts';
import type { Template } from '../../../project/layouts.ts';
import type { Declared } from '../../../project/markup/declared.ts';
import type { Project } from '../../../project/project.ts';
import type { Draft } from '../../draft.ts';
import { doubted, type Fit, type Match } from './fit.ts';

// Recognises the user controls that code loads, by their trees and the IDs that the page shows in them.

const SAMPLED_CONTROLS = 200;
const MAX_CANDIDATES = 12;

const filesById = new WeakMap<Project, Map<string, string[]>>();

/** The markup files that have a server tag with this ID. */
export function filesWithId(project: Project, id: string): readonly string[] {
  let files = filesById.get(project);
  if (!files) {
    filesById.set(project, (files = new Map<string, string[]>()));
    for (const { path, ids } of project.index.files)
      for (const each of new Set(ids)) append(files, each, path);
  }
  return files.get(id.toLowerCase()) ?? [];
}

/** The files that have most of these IDs, the best first. */
export function filesWithIds(project: Project, ids: Iterable<string>, extension: RegExp): string[] {
  const votes = new Map<string, number>();
  for (const id of new Set(ids)) {
    const files = filesWithId(project, id);
    // An ID that every other file has says little.
    for (const file of files)
      if (extension.test(file))
        votes.set(file, (votes.get(file) ?? 0) + 1 / Math.sqrt(files.length));
  }
  return [...votes]
    .sort(([, first], [, second]) => second - first)
    .slice(0, MAX_CANDIDATES)
    .map(([file]) => file);
}

export class LoadedControls {
  private readonly known = new Map<number, Match | undefined>();
  private readonly cached = new Map<Declared, Template>();

  constructor(
    private readonly draft: Draft,
    private readonly project: Project,
    private readonly fitOf: (control: number, template: Template) => Fit,
  ) {}

  /** A user control's children. With OutputCache, its tag makes a wrapper, and the control lies in that. */
  contentOf(file: string, tag: Declared): Template | undefined {
    const children = this.project.tree(file)?.children;
    const isCached = this.project
      .file(file)!
      .directives?.some(({ name }) => name === 'outputcache');
    if (!children || !isCached) return children;
    if (!this.cached.has(tag))
      this.cached.set(tag, [
        { ...tag, children, class: { name: 'UserControl', content: 'controls' }, isInCache: true },
      ]);
    return this.cached.get(tag);
  }

  /** Looks at a control that the markup does not have, and then at the controls in it. */
  find(control: number): Match | undefined {
    if (this.draft.controls.ends[control] === control + 1) return undefined;
    if (!this.known.has(control)) this.known.set(control, this.recognise(control));
    return this.known.get(control);
  }

  private recognise(control: number): Match | undefined {
    const { draft, project } = this;
    const { controls } = draft;
    const end = Math.min(controls.ends[control], control + SAMPLED_CONTROLS);
    const ids = draft.ids.slice(control + 1, end).filter((id) => id !== undefined);
    if (ids.length === 0) return undefined;
    // While a file is being tried, the controls that it leaves over come here too.
    this.known.set(control, undefined);
    const [best, second] = filesWithIds(project, ids, /\.ascx$/i)
      .map((file) => ({ file, fit: this.fitOf(control, project.tree(file)?.children ?? []) }))
      .filter(({ fit }) => fit.proofs > 0 && fit.conflicts === 0 && fit.score >= fit.proofs)
      .sort((one, other) => other.fit.score - one.fit.score);
    if (best && best.fit.score !== second?.fit.score)
      return {
        control,
        loadedFile: best.file,
        inner: (best.fit.proofs > 1 ? best.fit : doubted(best.fit)).matches,
      };
    const inner = controls.children(control).flatMap((child) => this.find(child) ?? []);
    return inner.length > 0 ? { control, inner } : undefined;
  }
}
