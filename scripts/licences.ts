// Ships the licence of every bundled library. Vite's own option leaves out those that only a worker uses.
import { readdirSync, readFileSync } from 'node:fs';
import type { Plugin } from 'vite';

const folders = new Set<string>();

export const collectLibraries = (): Plugin => ({
  name: 'collect-libraries',
  generateBundle(_, bundle) {
    for (const chunk of Object.values(bundle)) {
      for (const id of chunk.type === 'chunk' ? chunk.moduleIds : []) {
        const [folder] =
          /^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id.replaceAll('\\', '/')) ?? [];
        if (folder) folders.add(folder);
      }
    }
  },
});

export const writeLicences = (): Plugin => ({
  name: 'write-licences',
  generateBundle() {
    const sections = [...folders].sort().map((folder) => {
      const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
      const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
      // Some keep it at the end of their README.
      const text = readFileSync(`${folder}/${file ?? 'README.md'}`, 'utf8');
      return `# ${name} ${version} (${license})\n\n${file ? text : text.slice(Math.max(0, text.search(/^#+ licen[cs]e/im)))}`;
    });
    const source = [readFileSync('LICENSE', 'utf8'), ...sections].join('\n\n');
    this.emitFile({ type: 'asset', fileName: 'LICENSES.txt', source });
  },
});
