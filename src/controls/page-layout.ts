import { NO_NODE, type Tree } from '../codec/tree.ts';
import { Kind } from '../codec/value.ts';

/** Where the root keeps the two halves of a page's state. Either may be NO_NODE. */
export interface PageLayout {
  page: number;
  controlState: number;
}

/** Undefined for a payload that is not a page. */
export function findPageLayout(tree: Tree): PageLayout | undefined {
  const [first, second] = [tree.child(0, 0), tree.child(0, 1)];
  if (tree.dialect === 'aspnet1') {
    if (tree.kind(0) !== Kind.Triplet && tree.kind(0) !== Kind.Pair) return undefined;
    const isHash = /^-?\d+$/.test(tree.text(first) ?? '');
    return isHash ? layout(tree, second, tree.child(0, 2)) : undefined;
  }
  if (tree.kind(0) !== Kind.Pair) return undefined;
  if (tree.kind(first) === Kind.Boolean) {
    // A session persister's key, beside the control state that still travels.
    const controlState = tree.child(second, 1);
    return tree.isDictionary(controlState) ? layout(tree, NO_NODE, controlState) : undefined;
  }
  // RadCompression packs the view state alone, which is the page's hash and the page.
  if (/^-?\d+$/.test(tree.text(first) ?? '') && tree.kind(second) === Kind.Pair)
    return layout(tree, second, NO_NODE);
  // Custom persisters often write the pair the other way round.
  return layoutOf(tree, first, second) ?? layoutOf(tree, second, first);
}

function layoutOf(tree: Tree, viewState: number, controlState: number): PageLayout | undefined {
  const controlKind = tree.kind(controlState);
  const [first, second] = [tree.child(viewState, 0), tree.child(viewState, 1)];
  if (tree.dialect === 'mono') {
    // Mono's control state is a pair of arrays: the controls' and their adapters'.
    const hasControlState = controlKind === Kind.Pair && tree.kind(controlState + 1) === Kind.Array;
    if (controlKind !== Kind.Null && !hasControlState) return undefined;
    if (tree.kind(viewState) === Kind.Null && hasControlState)
      return layout(tree, NO_NODE, controlState);
    return tree.kind(viewState) === Kind.Pair ? layout(tree, first, controlState) : undefined;
  }
  if (controlKind !== Kind.Null && !tree.isDictionary(controlState)) return undefined;
  if (tree.kind(viewState) === Kind.Null && controlKind !== Kind.Null) {
    const isControlState = tree
      .entries(controlState)
      .every(([key, value]) => tree.isString(key) && tree.hasChildren(value));
    return isControlState ? layout(tree, NO_NODE, controlState) : undefined;
  }
  return tree.kind(viewState) === Kind.Pair && tree.isString(first)
    ? layout(tree, second, controlState)
    : undefined;
}

function layout(tree: Tree, page: number, controlState: number): PageLayout | undefined {
  const pageKind = tree.kind(page);
  if (pageKind !== Kind.Null && pageKind !== Kind.Pair && pageKind !== Kind.Triplet)
    return undefined;
  return {
    page: pageKind === Kind.Null ? NO_NODE : page,
    controlState: tree.kind(controlState) === Kind.Null ? NO_NODE : controlState,
  };
}
