import { signal } from '@preact/signals';
import { formatCount, plural } from '../../lib/format.ts';
import {
  dropProject,
  readProjects,
  updateProject,
  type ProjectRecord,
} from '../../store/projects.ts';
import { WorkerClient } from '../../worker/client.ts';
import type { FolderMessage } from '../../worker/folder-channel.ts';
import type { ProjectRef } from '../../worker/projects.ts';
import { folderOfHandle, listFiles, mayRead, type Folder } from './folder.ts';

export interface OpenProject extends ProjectRecord {
  /** Absent while the browser allows no reading. The index still gives names. */
  folder?: Folder;
}

function recordOf({ folder, ...record }: OpenProject): ProjectRecord {
  return record;
}

/** The remembered projects, and the folders that this view may read. */
export class ProjectStore {
  readonly progress = signal<string | undefined>();
  readonly refusal = signal<string | undefined>();
  /** Until then, a site's project is not found even if it has one. */
  readonly loaded: Promise<void>;
  private readonly bySite = signal(new Map<string, OpenProject>());
  private readonly folders = new Map<string, Folder>();
  private readonly channel = new BroadcastChannel(crypto.randomUUID());
  private readonly otherViews = new BroadcastChannel('projects');
  private readonly client = new WorkerClient(() => {
    this.cancel();
    this.refusal.value = 'Reading the project stopped, probably for lack of memory.';
  });
  private readonly readSites = new Set<string>();
  private reading?: AbortController;
  /** The folder may have changed since the reading that is under way began. */
  private isStale = false;

  constructor() {
    this.channel.onmessage = ({ data }: MessageEvent<FolderMessage>) => void this.hearWorker(data);
    this.otherViews.onmessage = () => void this.load();
    this.loaded = this.load();
  }

  /** The project of the first of these sites that has one. */
  find(sites: readonly (string | undefined)[]): OpenProject | undefined {
    return sites.map((site) => this.bySite.value.get(site ?? '')).find(Boolean);
  }

  refOf({ site, revision, folder }: OpenProject): ProjectRef {
    return { site, revision, channel: folder && this.channel.name };
  }

  async open(site: string, folder: Folder): Promise<void> {
    this.cancel();
    this.progress.value = `Reading ${folder.name}…`;
    await this.index(site, folder).catch(
      (error: Error) =>
        (this.refusal.value = `${folder.name} could not be opened. ${error.message}`),
    );
  }

  hasRead({ site }: OpenProject): boolean {
    return this.readSites.has(site);
  }

  /** Picks up saved edits, quietly. */
  async refresh({ site, folder }: OpenProject): Promise<void> {
    if (!folder?.seesEdits) return;
    if (this.reading) return void (this.isStale = true);
    await this.index(site, folder).catch(() => this.lose(site));
  }

  /** It must follow a click. */
  async allowAgain({ site, handle }: OpenProject): Promise<void> {
    if (await mayRead(handle!, true)) await this.open(site, folderOfHandle(handle!));
  }

  async setFullPath(project: OpenProject, fullPath: string): Promise<void> {
    await updateProject(project.site, { fullPath: fullPath || undefined });
    await this.announce();
  }

  async forget({ site }: OpenProject): Promise<void> {
    this.cancel();
    await dropProject(site);
    await this.announce();
  }

  cancel(): void {
    this.reading?.abort();
    this.client.stop();
    this.reading = this.progress.value = this.refusal.value = undefined;
  }

  /** Undefined if it cannot be read. */
  async file(site: string, path: string): Promise<File | undefined> {
    const folder = this.folders.get(site);
    try {
      const file = await folder?.file(path);
      // A file of a snapshot fails only when it is read.
      await file?.slice(0, 1).arrayBuffer();
      return file;
    } catch (error) {
      if (!folder?.seesEdits || (error as Error).name === 'NotAllowedError') this.lose(site);
      return undefined;
    }
  }

  private async index(site: string, folder: Folder): Promise<void> {
    const reading = (this.reading = new AbortController());
    this.isStale = false;
    const stored = this.bySite.peek().get(site);
    const before = this.folders.get(site);
    const { name, handle } = folder;
    this.client.start();
    try {
      const isSame =
        stored?.name === name &&
        (!handle || !stored.handle || (await handle.isSameEntry(stored.handle)));

      const listing = await listFiles(folder, reading.signal, (count) =>
        this.report(`Found ${plural(count, 'file')}…`),
      );
      reading.signal.throwIfAborted();
      this.folders.set(site, folder);
      this.readSites.add(site);
      const about = { site, name, handle, fullPath: isSame ? stored.fullPath : undefined };
      await this.client.call(
        'indexFolder',
        about,
        listing,
        this.channel.name,
        isSame ? recordOf(stored) : undefined,
      );
      await this.announce();
      this.progress.value = undefined;
      const problems = await this.client.call('checkFolder');
      if (problems) await updateProject(site, { problems }).then(() => this.announce());
    } catch (error) {
      if (before) this.folders.set(site, before);
      else this.folders.delete(site);
      if (!reading.signal.aborted) throw error;
    } finally {
      if (this.reading === reading) this.cancel();
    }
    const now = this.bySite.peek().get(site);
    if (this.isStale && now && !this.reading) void this.refresh(now);
  }

  private report(progress: string): void {
    if (this.progress.peek() !== undefined) this.progress.value = progress;
  }

  private async hearWorker(message: FolderMessage): Promise<void> {
    if (message.type === 'progress')
      this.report(
        `Reading the project: ${formatCount(message.done)} of ${plural(message.total, 'file')}…`,
      );
    if (message.type !== 'ask') return;
    const file = await this.file(message.site, message.path);
    this.channel.postMessage({ type: 'file', id: message.id, file } satisfies FolderMessage);
  }

  private lose(site: string): void {
    if (!this.folders.delete(site)) return;
    const project = this.bySite.peek().get(site);
    if (project)
      this.bySite.value = new Map(this.bySite.peek()).set(site, { ...project, folder: undefined });
  }

  private announce(): Promise<void> {
    this.otherViews.postMessage('changed');
    return this.load();
  }

  private async load(): Promise<void> {
    const records = await readProjects();
    const readable = await Promise.all(
      records.map(async ({ handle }) => handle && mayRead(handle)),
    );
    const own = new Map(this.folders);
    this.folders.clear();
    records.forEach(({ site, name, handle }, at) => {
      const folder = readable[at] ? folderOfHandle(handle!) : own.get(site);
      if (folder?.name === name && (readable[at] || !folder.handle)) this.folders.set(site, folder);
    });
    if (records.length + this.bySite.peek().size > 0)
      this.bySite.value = new Map(
        records.map((record) => [
          record.site,
          { ...record, folder: this.folders.get(record.site) },
        ]),
      );
  }
}
