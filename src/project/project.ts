import { clip } from '../lib/format.ts';
import { append } from '../lib/lists.ts';
import type { CodeClass } from './code/facts.ts';
import type { PagesConfig, TagRegistration } from './config.ts';
import { buildTree, MarkupError } from './markup/build.ts';
import type { Declared, DeclaredClass } from './markup/declared.ts';
import { htmlClass, stockClass } from './markup/stock-tags.ts';
import type { MarkupToken, OpenToken, Settings } from './markup/tokens.ts';
import { unpackTokens } from './packed.ts';
import { fileType, folderOf, foldersAbove, joinPath, nearness } from './paths.ts';
import { placesOf, type IndexedFile, type ProjectIndex } from './project-index.ts';

const MAX_BASE_CLASSES = 20;
/** The classes of System.Web whose tags are properties unless a derived class says otherwise. */
const PROPERTY_BASES =
  /^(WebControl|CompositeControl|\w*DataBoundControl|ListControl|BaseDataList)$/;

type PlacedConfig = PagesConfig & { file: string };

export interface ClassInFile extends CodeClass {
  file: string;
}

/** Answers questions about an indexed project. Each file's tree is built when it is first asked for. */
export class Project {
  readonly pages: IndexedFile[];
  private readonly files: Map<string, IndexedFile>;
  private readonly classes = new Map<string, ClassInFile[]>();
  private readonly starts = new Set<string>();
  private readonly configsByFolder = new Map<string, PlacedConfig[]>();
  private readonly trees = new Map<string, Declared | string>();

  /** `readText` gives a file's present text, for working out an edit. */
  constructor(
    readonly index: ProjectIndex,
    private readonly readText?: (path: string) => string | undefined,
  ) {
    this.files = new Map(index.files.map((file) => [file.path.toLowerCase(), file]));
    this.pages = index.files.filter(({ path }) => /\.aspx$/i.test(path));
    for (const { path, code } of index.files) {
      for (const each of code?.classes ?? [])
        append(this.classes, each.name.toLowerCase(), { ...each, file: path });
      if (fileType(path) === 'marker' || /(^|\/)global\.asax$/i.test(path))
        this.starts.add(folderOf(path));
    }
  }

  file(path: string | undefined): IndexedFile | undefined {
    return path === undefined ? undefined : this.files.get(path.toLowerCase());
  }

  textOf(path: string | undefined): string | undefined {
    const file = this.file(path);
    return file && this.readText?.(file.path);
  }

  /** The folder of the application that a file belongs to. */
  rootOf(path: string): string {
    const folders = foldersAbove(path);
    const configured = folders.filter((folder) => this.file(joinPath(folder, 'web.config')));
    return (
      configured.find((folder) => this.starts.has(folder)) ??
      configured.at(-1) ??
      folders.find((folder) => this.starts.has(folder)) ??
      ''
    );
  }

  resolve(reference: string | undefined, from: string): IndexedFile | undefined {
    const places = reference ? placesOf(reference, from, this.rootOf(from)) : [];
    return places.map((place) => this.file(place)).find(Boolean);
  }

  /** The settings of the file's own `@ Page`, `@ Control` or `@ Master`. */
  directive(path: string): Settings {
    return (
      this.file(path)?.directives?.find(({ name }) => /^(page|control|master)$/.test(name))
        ?.settings ?? {}
    );
  }

  /** The configuration that applies to a file, the nearest first. */
  configs(path: string): PlacedConfig[] {
    const folder = folderOf(path);
    if (!this.configsByFolder.has(folder)) this.configsByFolder.set(folder, this.readConfigs(path));
    return this.configsByFolder.get(folder)!;
  }

  private readConfigs(path: string): PlacedConfig[] {
    const root = this.rootOf(path);
    return foldersAbove(path)
      .filter((folder) => folder.length >= root.length)
      .flatMap((folder) => this.file(joinPath(folder, 'web.config')) ?? [])
      .flatMap((file) =>
        [
          file,
          ...(file.config?.parts ?? []).flatMap((part) => this.resolve(part, file.path) ?? []),
        ].flatMap(({ config }) => (config ? [{ ...config, file: file.path }] : [])),
      );
  }

  /** Undefined if the file has a problem. */
  tree(path: string): Declared | undefined {
    const tree = this.treeOrProblem(path);
    return typeof tree === 'string' ? undefined : tree;
  }

  problemOf(path: string): string | undefined {
    const tree = this.treeOrProblem(path);
    return typeof tree === 'string' ? tree : undefined;
  }

  /** A class and its base classes, as far as their source is here. Each comes with all its partial classes. */
  lineage(name: string, near: string): { classes: ClassInFile[]; outside: string } {
    const classes: ClassInFile[] = [];
    let outside = name;
    for (let depth = 0; depth < MAX_BASE_CLASSES; depth++) {
      const named = (this.classes.get(outside.toLowerCase()) ?? []).filter(
        (each) => !classes.includes(each),
      );
      const nearest = Math.max(...named.map(({ file }) => nearness(file, near)));
      const own = named.filter(({ file }) => nearness(file, near) === nearest);
      const base = own.find((each) => each.base)?.base;
      // A class that only shares its name with a stock base class is another project's.
      if (own.length === 0 || (depth > 0 && stockClass(outside))) break;
      classes.push(...own);
      if (!base) break;
      outside = base;
    }
    return { classes, outside };
  }

  private treeOrProblem(path: string): Declared | string {
    if (!this.trees.has(path)) this.trees.set(path, this.build(path));
    return this.trees.get(path)!;
  }

  /** The file's tree or its problem. Unlike `tree` it keeps nothing, for going through every file. */
  build(path: string): Declared | string {
    const tokensOf = (file: IndexedFile): MarkupToken[] => {
      if (file.problem)
        throw new MarkupError(
          file.path === path ? file.problem : `in ${file.path}, ${file.problem}`,
        );
      return unpackTokens(file.tokens);
    };
    const registrations = this.registrations(path);
    try {
      return buildTree(path, tokensOf(this.file(path)!), {
        classOf: (tag) => this.classOf(tag, path, registrations),
        include: (reference, from) => {
          const file = this.resolve(reference, from);
          if (!file) throw new MarkupError(`it includes ${this.whyMissing(reference, from)}`);
          registrations.push(...this.ownRegistrations(file));
          return { file: file.path, tokens: tokensOf(file) };
        },
      });
    } catch (error) {
      if (error instanceof MarkupError) return error.message;
      throw error;
    }
  }

  whyMissing(reference: string, from: string): string {
    const isOutside = placesOf(reference, from).length === 0;
    return `${clip(reference, 120)}, which ${isOutside ? 'lies outside the opened folder' : 'is not in the folder'}`;
  }

  private ownRegistrations({
    directives = [],
    path,
  }: IndexedFile): (TagRegistration & { from: string })[] {
    return directives
      .filter(({ name, settings }) => name === 'register' && settings.src)
      .map(({ settings }) => ({
        prefix: settings.tagprefix,
        name: settings.tagname,
        src: settings.src,
        from: path,
      }));
  }

  private registrations(path: string): (TagRegistration & { from: string })[] {
    return [
      ...this.ownRegistrations(this.file(path)!),
      ...this.configs(path).flatMap(({ registrations, file }) =>
        registrations.map((each) => ({ ...each, from: file })),
      ),
    ];
  }

  private classOf(
    tag: OpenToken,
    path: string,
    registrations: ReturnType<Project['registrations']>,
  ): DeclaredClass {
    const lower = tag.name.toLowerCase();
    const colon = lower.indexOf(':');
    if (colon < 0) {
      const { name, content } = htmlClass(lower, tag.settings.type);
      return { name, stock: name, content };
    }
    const registered = registrations.find(
      ({ prefix, name }) => `${prefix}:${name}`.toLowerCase() === lower,
    );
    if (registered) {
      const file = this.resolve(registered.src, registered.from)?.path;
      const missing = file ? undefined : this.whyMissing(registered.src!, registered.from);
      return {
        name: 'UserControl',
        stock: 'UserControl',
        content: 'properties',
        isDerived: true,
        file,
        missing,
      };
    }
    const tagName = tag.name.slice(colon + 1);
    const stock = stockClass(tagName);
    if (stock && lower.startsWith('asp:')) {
      const isMapped = this.configs(path).some(({ mappings }) =>
        mappings.some(([from]) => from === stock.name),
      );
      return { name: stock.name, stock: stock.name, content: stock.content, isDerived: isMapped };
    }
    const { classes, outside } = this.lineage(tagName, path);
    const base = stockClass(outside);
    const hasPropertyTags =
      classes.find((each) => each.hasPropertyTags !== undefined)?.hasPropertyTags ??
      (PROPERTY_BASES.test(outside) || undefined);
    return {
      name: classes[0]?.name ?? tagName,
      stock: base?.name,
      isDerived: true,
      content:
        hasPropertyTags === undefined
          ? classes.length > 0
            ? base?.content
            : undefined
          : hasPropertyTags
            ? 'properties'
            : base?.content === 'properties'
              ? 'controls'
              : (base?.content ?? 'controls'),
    };
  }
}
