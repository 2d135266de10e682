/** Handlebars templates, as the build compiled them. Each is also a partial for the others in its folder, under its file's name. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import Handlebars from 'handlebars/runtime.js';
import { packagePath } from '../package-root.js';
import { printable } from '../text/printable.js';
import { count, points } from '../text/words.js';
import { VERDICT_NAMES } from '../verdict.js';

interface Page {
  readonly title: string;
  /** The line above the heading. */
  readonly eyebrow: string;
  readonly heading: string;
  readonly subheading?: string;
  /** HTML. */
  readonly body: string;
  readonly footer?: string;
  readonly script?: ScriptName;
  /** A script that is not one of the shared ones. */
  readonly code?: string;
}

/** Renders the templates of `folder`, which can use those that all pages share. They are read on first use. */
export function templatesIn(folder: string): (name: string, view: object) => string {
  let templates: Map<string, Handlebars.TemplateDelegate> | undefined;
  // A browser would drop control characters unseen, and obey direction codes.
  return (name, view) => printable((templates ??= loadTemplates([SHARED, folder])).get(name)!(view));
}

const SHARED = 'grader/html/templates';
const renderShared = templatesIn(SHARED);

/** A whole page that needs no other file. */
export function renderPage(page: Page): string {
  return renderShared('page', {
    ...page,
    stylesheet: stylesheet(),
    script: page.script ? script(page.script) : page.code,
  });
}

export function loadTemplates(folders: readonly string[]): Map<string, Handlebars.TemplateDelegate> {
  const handlebars = Handlebars.create();
  handlebars.registerHelper({
    points,
    count: (number: number, noun: string) => count(number, noun),
    verdictName: (verdict: keyof typeof VERDICT_NAMES) => VERDICT_NAMES[verdict],
  });
  return new Map(
    folders.flatMap((folder) => {
      const compiled = createRequire(import.meta.url)(packagePath('dist', `${folder}.cjs`)) as Record<
        string,
        TemplateSpecification
      >;
      return Object.entries(compiled).map(([name, specification]) => {
        const template = handlebars.template(specification);
        handlebars.registerPartial(name, template);
        return [name, template] as const;
      });
    }),
  );
}

export type ScriptName = 'class' | 'trace';

const SHEETS = ['base', 'pieces', 'picture', 'result', 'class', 'trace', 'sheet'];

let styles: string | undefined;

/** Like the scripts, it is inlined in a page on disk, and served as a file by the web judge. */
export function stylesheet(): string {
  return (styles ??= SHEETS.map((name) => readAsset(`${name}.css`))
    .join('')
    .replace(/\/\*.*?\*\/|^\s+/gms, '')
    .replace(/(?<=[{;,])\n/g, ''));
}

export function script(name: ScriptName): string {
  return readAsset(`${name}.js`);
}

function readAsset(file: string): string {
  return readFileSync(packagePath('grader/html/assets', file), 'utf8');
}
