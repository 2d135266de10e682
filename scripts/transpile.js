// Turns the TypeScript source into dist/, one file for one, without checking types, bundles the web editor
// and compiles the templates.
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import Handlebars from 'handlebars';

const root = fileURLToPath(new URL('..', import.meta.url));
const { include } = JSON.parse(readFileSync(join(root, 'tsconfig.json'), 'utf8'));

const { outputFiles } = buildSync({
  entryPoints: include.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true })
      .filter((file) => file.endsWith('.ts') && !file.endsWith('.d.ts'))
      .map((file) => join(root, folder, file)),
  ),
  outbase: root,
  outdir: join(root, 'dist'),
  format: 'esm',
  target: 'node20',
  write: false,
});

/** Renamed into place, so that a command that is running never loads half a file. */
function update(path, text) {
  if (existsSync(path) && readFileSync(path, 'utf8') === text) return;
  mkdirSync(dirname(path), { recursive: true });
  const draft = `${path}.${process.pid}`;
  writeFileSync(draft, text);
  if (text.startsWith('#!')) chmodSync(draft, 0o755);
  renameSync(draft, path);
}

const editor = buildSync({
  entryPoints: [join(root, 'grader/server/web/assets/editor.js')],
  outfile: join(root, 'dist/grader/server/web/assets/editor.js'),
  bundle: true,
  minify: true,
  banner: { js: '/* Includes CodeMirror and Lezer: copyright Marijn Haverbeke and others, MIT licence. */' },
  target: 'es2020',
  write: false,
});

for (const { path, text } of [...outputFiles, ...editor.outputFiles]) update(path, text);

/** A folder of templates becomes one module. Compiling them at run time would hold up a server's first pages. */
function compiledTemplates(folder) {
  const entries = readdirSync(folder).map((file) => {
    // Indenting what a partial writes would change the students' text inside it.
    const text = readFileSync(join(folder, file), 'utf8').replace(/^ +/gm, '');
    return `${JSON.stringify(basename(file, '.hbs'))}: ${Handlebars.precompile(text)}`;
  });
  return `module.exports = {\n${entries.join(',\n')}\n};\n`;
}

for (const folder of readdirSync(join(root, 'grader'), { recursive: true })) {
  if (basename(folder) === 'templates')
    update(join(root, 'dist/grader', `${folder}.cjs`), compiledTemplates(join(root, 'grader', folder)));
}

await (await import('./bundle-command-line.js')).bundleCommandLine(root, update);
