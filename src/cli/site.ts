import { readFile } from 'node:fs/promises';
import { formatCount, plural } from '../lib/format.ts';
import { decodeText } from '../lib/text-encoding.ts';
import { compareSites } from '../site/baseline.ts';
import { rankSite } from '../site/rank.ts';
import { siteJson, siteJsonText, type Baseline, readBaseline } from '../site/site-json.ts';
import { expandPaths } from './expand-paths.ts';
import { cannotRead } from './read-file.ts';
import { readProject } from './read-project.ts';
import { type KeyOptions, readSecret } from './secret.ts';
import { changeLines, rankingLines, rankingWarnings } from './site-text.ts';
import { UserError, showProgress, EXIT, printJson, printLines, printError } from './terminal.ts';
import { weighFiles } from './weigh-files.ts';

export interface SiteOptions extends KeyOptions {
  json?: boolean;
  project?: string;
  baseline?: string;
}

export async function site(written: string[], options: SiteOptions): Promise<void> {
  if (written.length === 0)
    throw new UserError('site needs files or folders, or - for standard input');
  const baseline =
    options.baseline === undefined ? undefined : await loadBaseline(options.baseline);
  const paths = await expandPaths(written);
  const root = options.project;
  const project = root === undefined ? undefined : { root, index: (await readProject(root)).index };
  const secret = await readSecret(options);
  const files = await weighFiles({ paths, options, secret, project }, (done) =>
    showProgress(`Read ${formatCount(done)} of ${plural(paths.length, 'file')}`),
  );
  showProgress('');

  const ranking = rankSite(files.flatMap(({ visits }) => visits));
  const problems = files.flatMap(({ problem }) => problem ?? []);
  if (ranking.pages.length === 0 && problems.length === 0)
    problems.push(`none of ${plural(paths.length, 'file')} holds view state`);
  const json = siteJson(ranking);
  const changes = baseline && compareSites(baseline, json);
  const hasGrown = changes?.pages.some(({ isOverLimit }) => isOverLimit);
  process.exitCode = problems.length > 0 ? EXIT.failed : hasGrown ? EXIT.overLimit : EXIT.read;
  if (ranking.pages.length > 0) {
    if (options.json) await printJson([siteJsonText(json)]);
    else await printLines(changes ? changeLines(changes) : rankingLines(ranking));
    if (options.json && changes) process.stderr.write(`${[...changeLines(changes)].join('\n')}\n`);
  }
  const warnings = [
    ...files.flatMap(({ warning }) => warning ?? []),
    ...rankingWarnings(ranking, {
      hasProject: project !== undefined,
      hasKey: secret !== undefined,
    }),
  ];
  if (changes?.compared === 0 && ranking.pages.length > 0)
    warnings.push(
      'no page is in the baseline too, so nothing was checked. Make it from the same kind of files',
    );
  for (const warning of warnings) printError(`warning: ${warning}`);
  problems.forEach(printError);
}

async function loadBaseline(path: string): Promise<Baseline> {
  const bytes = await readFile(path).catch((error: unknown) =>
    Promise.reject(cannotRead(path, error)),
  );
  // PowerShell's > writes UTF-16.
  const baseline = readBaseline(decodeText(bytes).text);
  if (typeof baseline === 'string') throw new UserError(`${path} is no baseline: ${baseline}`);
  return baseline;
}
