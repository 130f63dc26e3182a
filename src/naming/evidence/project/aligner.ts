import { controlStateOf } from '../../../controls/control-state.ts';
import type { ControlTable } from '../../../controls/control-table.ts';
import { fillingOf } from '../../../project/code/filling.ts';
import {
  allTemplates,
  layoutOf,
  listViewItem,
  placeholdersOf,
  templatesNamed,
  type Layout,
  type Template,
} from '../../../project/layouts.ts';
import { idOf, propertyOf, type Declared } from '../../../project/markup/declared.ts';
import type { Project } from '../../../project/project.ts';
import { GENERATED } from '../../control-ids.ts';
import type { Draft } from '../../draft.ts';
import { doubted, emptyFit, isClean, sumOf, wrap, type Fit } from './fit.ts';
import { LoadedControls } from './loaded-controls.ts';
import { isSameId, ownFit } from './own-fit.ts';
import { realign } from './realign.ts';

// Lays the control tree that the markup declares over the one that the state saves.

const SCORE_OF = { addition: -0.3, conflict: -1, worstInside: -0.8, rank: -0.05 };
/** Past this many comparisons for each control, nothing more is tried than the plain positions. */
const STEPS_PER_CONTROL = 60;
const MIN_STEPS = 100_000;
const MAX_REALIGNED = 300;
const RIVAL = { bytes: 500, distance: 6 };
const WIZARD_STEPS = ['0,0,1,0,1,0,0', '0,1,0,0'];

export class Aligner {
  private readonly controls: ControlTable;
  private readonly known = new Map<Declared, Map<number, Fit | undefined>>();
  private readonly placeholders = new Map<Declared, (position: number) => Template[]>();
  private readonly loaded: LoadedControls;
  private stepsLeft: number;

  constructor(
    private readonly draft: Draft,
    private readonly project: Project,
  ) {
    this.controls = draft.controls;
    this.stepsLeft = MIN_STEPS + this.controls.count * STEPS_PER_CONTROL;
    this.loaded = new LoadedControls(draft, project, (control, template) =>
      this.children(control, template),
    );
  }

  /** The fit of a control's saved children with a list of declared ones. */
  children(control: number, declared: Template): Fit {
    const saved = this.controls.children(control);
    const keys = saved.map((child) => this.controls.key(child));
    if (keys.some((key) => typeof key === 'string')) return this.byId(saved, declared);
    const placeholder =
      this.placeholders.size > 0 ? declared.findIndex((each) => this.placeholders.has(each)) : -1;
    if (placeholder >= 0) return this.aroundItems(saved, declared, placeholder);

    const fit = (at: number, index: number): Fit | undefined =>
      declared[index] && this.control(saved[at], declared[index]);
    const leftOver = (at: number, isPastTheEnd: boolean): Fit =>
      this.leftOver(saved[at], isPastTheEnd);
    const plain = (keys as number[]).map(
      (key, at) => fit(at, key) ?? leftOver(at, key >= declared.length),
    );
    const sum = sumOf(
      plain.map((each, at) =>
        each.proofs === 0 && this.hasRival(saved[at], declared, keys) ? doubted(each) : each,
      ),
    );
    const isDisputed = plain.some(
      ({ score, matches }, at) =>
        matches[0].origin === 'mismatch' ||
        (score < 0 && (matches[0].origin === undefined || this.draft.ids[saved[at]] !== undefined)),
    );
    if (!isDisputed || declared.length === 0) return sum;
    if (saved.length > MAX_REALIGNED || this.stepsLeft <= 0)
      return sumOf(plain.map((each, at) => (each.proofs > 0 ? each : leftOver(at, false))));
    const suggestedShifts = saved.flatMap((child, at) => {
      const id = this.draft.ids[child];
      const index = id ? declared.findIndex((each) => isSameId(id, idOf(each))) : -1;
      return index < 0 ? [] : [(keys[at] as number) - index];
    });
    return realign({
      keys: keys as number[],
      fit,
      leftOver,
      declaredCount: declared.length,
      suggestedShifts,
    });
  }

  /** A like control nearby should have saved state and has none, so a tag may have been added since. */
  private hasRival(
    control: number,
    declared: Template,
    keys: readonly (number | string)[],
  ): boolean {
    const index = Number(this.controls.key(control));
    const stock = declared[index]?.class?.stock;
    if (!stock || this.controls.totalBytes(control) < RIVAL.bytes) return false;
    const from = Math.max(0, index - RIVAL.distance);
    return declared
      .slice(from, index + RIVAL.distance + 1)
      .some(
        (each, at) =>
          each.class?.stock === stock &&
          !keys.includes(from + at) &&
          isSureToSave(this.project, each),
      );
  }

  private control(control: number, declared: Declared): Fit | undefined {
    this.stepsLeft--;
    if (this.controls.ends[control] === control + 1) {
      const own = ownFit(this.draft, control, declared);
      return own && wrap(own, { control, declared });
    }
    const known = this.known.get(declared) ?? this.known.set(declared, new Map()).get(declared)!;
    if (known.has(control)) return known.get(control);
    const own = ownFit(this.draft, control, declared);
    const inner = own && this.inside(control, declared);
    // Where nothing in a container fits and nothing confirms it, it is some other container.
    const isRefuted =
      inner &&
      inner.conflicts > 0 &&
      own.proofs + own.tellingShapes + inner.proofs + inner.tellingShapes === 0;
    const fit =
      inner && !isRefuted
        ? wrap(sumOf([own, { ...inner, score: Math.max(inner.score, SCORE_OF.worstInside) }]), {
            control,
            declared,
          })
        : undefined;
    known.set(control, fit);
    return fit;
  }

  private inside(control: number, declared: Declared): Fit {
    const { stock, file, content, isDerived } = declared.class!;
    if (stock === 'UserControl') {
      const children = file ? this.loaded.contentOf(file, declared) : undefined;
      return children ? this.children(control, children) : emptyFit();
    }
    if (stock === 'ListView') return this.listView(control, declared);
    if (stock === 'Wizard' || stock === 'CreateUserWizard')
      return this.wizard(control, declared, []);
    const layout = layoutOf(declared, this.itemCount(control));
    const isContainer =
      (content !== undefined && content !== 'properties') || /^(Table|MultiView)/.test(stock ?? '');
    const direct = layout
      ? this.walk(control, layout, [])
      : isContainer
        ? this.children(control, declared.children)
        : undefined;
    if (direct && (direct.conflicts === 0 || (!isDerived && !layout))) return direct;
    const templates = [
      ...(declared.children.length > 0 ? [declared.children] : []),
      ...allTemplates(declared),
    ];
    const found = this.search(
      control,
      templates.flatMap((each) => [each, ...withoutText(each)]),
    );
    // A search passes over what does not fit, so its score flatters it beside a known layout.
    const holds =
      direct &&
      (direct.score >= found.score ||
        (layout &&
          !isDerived &&
          direct.proofs >= found.proofs &&
          direct.proofs > direct.conflicts));
    return holds ? direct : found;
  }

  private itemCount(control: number): number | undefined {
    const { draft, controls } = this;
    const controlState = controlStateOf(draft.state, draft.uniqueIds[control]);
    return draft.kinds[control]?.items?.count({
      controls,
      control,
      shape: draft.shape(control),
      controlState,
    });
  }

  private walk(container: number, layout: Layout, outer: readonly number[]): Fit {
    return sumOf(
      this.controls.children(container).map((control) => {
        if (this.controls.ends[control] === control + 1) return emptyFit();
        const keys = [...outer, Number(this.controls.key(control))];
        const templates = layout(keys);
        return wrap(
          templates ? this.bestOf(control, templates) : this.walk(control, layout, keys),
          { control },
        );
      }),
    );
  }

  /** An empty template stands for a place that the control fills itself. */
  private bestOf(control: number, templates: readonly Template[]): Fit {
    let best: Fit | undefined;
    for (const [rank, template] of templates.entries()) {
      const fit = template.length > 0 ? this.children(control, template) : emptyFit();
      const isVouched =
        fit.proofs > 0 || (isClean(fit) && (templates[0].length > 0 || fit.tellingShapes > 0));
      const score = fit.score + rank * SCORE_OF.rank;
      if (!best || (isVouched && score > best.score))
        best = { ...(rank > 0 && fit.proofs === 0 ? doubted(fit) : fit), score };
      const isSettled = isClean(fit) && (fit.proofs > 0 || (rank === 0 && fit.score > 0));
      if (isSettled || this.stepsLeft <= 0) break;
    }
    return best ?? emptyFit();
  }

  /** For a control whose layout is unknown: its templates are looked for at every depth. */
  private search(container: number, templates: readonly Template[]): Fit {
    if (
      templates.length === 0 ||
      this.stepsLeft <= 0 ||
      this.controls.ends[container] === container + 1
    )
      return emptyFit();
    const [best, second] = templates
      .map((template) => this.children(container, template))
      .filter((fit) => this.isRecognised(fit))
      .sort((one, other) => other.score - one.score);
    if (best?.proofs) return best;
    if (best && best.score !== second?.score) return doubted(best);
    return sumOf(
      this.controls
        .children(container)
        .map((control) => wrap(this.search(control, templates), { control })),
    );
  }

  /** What code loaded further down says nothing of which template this is. */
  private isRecognised(fit: Fit): boolean {
    const isOwn = fit.matches.some(({ declared }) => declared);
    return isOwn && (fit.proofs > fit.conflicts || (isClean(fit) && fit.tellingShapes > 0));
  }

  private listView(control: number, list: Declared): Fit {
    for (const [placeholder, options] of placeholdersOf(list))
      this.placeholders.set(placeholder, options);
    const [layout, empty] = [templatesNamed(list, 'layout'), templatesNamed(list, 'emptydata')];
    const isEmpty = this.itemCount(control) === 0;
    const options = (key: number): Template[] =>
      layout.length > 0 ? layout : listViewItem(list, key);
    return this.walk(
      control,
      ([key]) => (isEmpty ? [...empty, ...options(key)] : [...options(key), ...empty]),
      [],
    );
  }

  /** Items replace the placeholder, and push its later siblings on by a number that the state does not give. */
  private aroundItems(saved: readonly number[], declared: Template, placeholder: number): Fit {
    const options = this.placeholders.get(declared[placeholder])!;
    const later = declared.slice(placeholder + 1).filter(({ type }) => type !== 'text');
    return sumOf(
      saved.map((control, at) => {
        const position = Number(this.controls.key(control)) - placeholder;
        if (position < 0)
          return (
            this.control(control, declared[position + placeholder]) ?? this.leftOver(control, false)
          );
        const savesItself = this.draft.shape(control).family !== 'none';
        const item = savesItself ? undefined : this.item(control, options(position));
        if (item && (isClean(item) || at < saved.length - later.length)) return item;
        const [best, second] = later
          .flatMap((each) => this.control(control, each) ?? [])
          .sort((one, other) => other.score - one.score);
        const isBest =
          best && best.score !== second?.score && best.score > (item?.score ?? -Infinity);
        return isBest ? best : (item ?? emptyFit());
      }),
    );
  }

  /** Directly in a server table, each item has one more control around it. */
  private item(control: number, options: readonly Template[]): Fit {
    const fit = this.bestOf(control, options);
    const isWrapper =
      this.controls.ends[control] > control + 1 &&
      this.controls.ends[control + 1] === this.controls.ends[control];
    const inner =
      !isClean(fit) && isWrapper
        ? wrap(this.bestOf(control + 1, options), { control: control + 1 })
        : undefined;
    return wrap(inner && inner.score > fit.score ? inner : fit, { control });
  }

  private wizard(container: number, wizard: Declared, outer: readonly number[]): Fit {
    const steps = propertyOf(wizard, 'wizardsteps')?.children ?? [];
    const path = outer.join();
    if (WIZARD_STEPS.includes(path)) return this.children(container, steps);
    const isOnTheWay =
      WIZARD_STEPS.some((each) => each.startsWith(path)) && !propertyOf(wizard, 'layouttemplate');
    if (!isOnTheWay)
      return this.search(container, [
        steps,
        ...allTemplates({
          properties: wizard.properties.filter(({ name }) => name !== 'wizardsteps'),
        }),
      ]);
    return sumOf(
      this.controls.children(container).map((control) =>
        wrap(this.wizard(control, wizard, [...outer, Number(this.controls.key(control))]), {
          control,
        }),
      ),
    );
  }

  /** Under ViewStateModeById the state has each child's ID, which for a child without one is generated. */
  private byId(saved: readonly number[], declared: Template): Fit {
    const named = new Map(declared.map((each) => [idOf(each)?.toLowerCase(), each]));
    const nameless = declared.filter((each) => each.type !== 'text' && !idOf(each));
    return sumOf(
      saved.map((control) => {
        const id = String(this.controls.key(control));
        const candidates = GENERATED.test(id)
          ? nameless
          : [named.get(id.toLowerCase()) ?? []].flat();
        const fits = candidates
          .slice(0, MAX_REALIGNED)
          .flatMap((each) => this.control(control, each) ?? []);
        return fits.length === 1
          ? fits[0]
          : fits.length > 1
            ? emptyFit()
            : this.leftOver(control, true);
      }),
    );
  }

  private leftOver(control: number, isPastTheEnd: boolean): Fit {
    const inner = this.stepsLeft > 0 ? this.loaded.find(control) : undefined;
    const isAdded = isPastTheEnd || inner?.loadedFile !== undefined;
    // What is found inside does not speak for the markup around it.
    return {
      ...emptyFit(),
      score: isAdded ? SCORE_OF.addition : SCORE_OF.conflict,
      additions: Number(isAdded),
      conflicts: Number(!isAdded),
      matches: [{ inner: [], ...inner, control, origin: isAdded ? 'code' : 'mismatch' }],
    };
  }
}

function isSureToSave(project: Project, declared: Declared): boolean {
  const { settings } = declared.tag!;
  if (settings.enableviewstate ?? settings.viewstatemode ?? settings.visible) return false;
  const { alwaysIn, fillsOn } = fillingOf(project, declared);
  return (
    Boolean(settings.datasourceid) || fillsOn === 'first-load' || (alwaysIn ?? 'init') !== 'init'
  );
}

/** A control that keeps its children in a collection drops the white space between them. */
function withoutText(template: Template): Template[] {
  const controls = template.filter(({ type }) => type !== 'text');
  return controls.length < template.length && controls.length > 0 ? [controls] : [];
}
