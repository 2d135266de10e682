/**
 * Renders the Handlebars templates that the build compiled, and supplies the pages' styles and scripts. Each
 * template is also a partial for the others, under its file's name.
 */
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
  /** The page's content, as HTML. */
  readonly body: string;
  readonly footer?: string;
  readonly script?: ScriptName;
  /** A script that is not one of the shared ones. */
  readonly code?: string;
}

/** Renders the templates of `folder`, which can use those that all pages share. They are read on first use. */
export function templatesIn(folder: string): (name: string, view: object) => string {
  let templates: Map<string, Handlebars.TemplateDelegate> | undefined;
  // Control characters are made visible, because a browser would hide them and obey direction codes.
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

const STYLESHEETS = ['base', 'pieces', 'picture', 'result', 'class', 'trace', 'sheet'];

let styles: string | undefined;

/**
 * Returns all the styles, without comments or indentation. A page on disk inlines them, and the web judge serves
 * them as a file.
 */
export function stylesheet(): string {
  return (styles ??= STYLESHEETS.map((name) => readAsset(`${name}.css`))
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
