/** Makes the languages that problem.yaml adds, and the bundled languages whose commands it replaces. */
import { realpathSync, statSync } from 'node:fs';
import { findTool } from '../host-tools.js';
import type { LanguageSettings } from '../settings.js';
import { argument, BINARY, mountsOf, pathIn, runBinary } from './language.js';
import type { BuildPlan, Language } from './language.js';

/** A language whose commands come from problem.yaml: a new one, or `base` with a command replaced. */
export function customLanguage(name: string, settings: LanguageSettings, base?: Language): Language {
  const { compile, run } = settings;
  const extensions = settings.extensions ?? base?.extensions ?? [];

  function toolOf(word: string): string {
    const tool = findTool([word]);
    if (!tool) throw new Error(`${word} is not installed (problem.yaml names it for the language "${name}")`);
    return tool;
  }

  function withToolPath([first, ...rest]: readonly string[]): string[] {
    return [first!.includes('{') ? first! : toolOf(first!), ...rest];
  }

  function fill(
    template: readonly string[],
    main: string,
    sources: readonly string[],
    program: string,
  ): string[] {
    return template.flatMap((word) => {
      if (word === '{sources}') return sources;
      return word.replace(/\{(main|program)\}/g, (_, key) => (key === 'main' ? main : program));
    });
  }

  return {
    ...base,
    name,
    title: base?.title ?? name,
    extensions,
    timeFactor: base?.timeFactor ?? 1,
    entries: (sources) => base?.entries(sources) ?? sources.map((source) => ({ source, main: 'script' })),

    async locate() {
      const tools = [compile?.[0], run?.[0]]
        .filter((word) => word !== undefined && !word.includes('{'))
        .map((word) => toolOf(word!));
      const usual = compile && run ? undefined : await base?.locate(settings);
      const versions = tools.map((tool) => `${realpathSync(tool)} of ${statSync(tool).mtime.toISOString()}`);
      return {
        tool: usual?.tool ?? tools[0] ?? '',
        version: [...(usual ? [usual.version] : []), ...versions].join(', '),
        covered: usual?.covered,
        mounts: [...(usual?.mounts ?? []), ...tools.flatMap((tool) => [...mountsOf(tool), tool])],
      };
    },

    // A bundled language's fix-ups still apply, whichever command is replaced.
    *plans(context) {
      const { source } = context.entry;
      const sources = context.files
        .filter(({ path }) => extensions.some((extension) => path.endsWith(extension)))
        .map(argument);
      const ownRun: BuildPlan['run'] | undefined =
        run &&
        ((paths) =>
          fill(
            withToolPath(run),
            pathIn(paths, source.path),
            sources.map((path) => pathIn(paths, path)),
            pathIn(paths, BINARY),
          ));
      const ownCompile = compile && fill(withToolPath(compile), argument(source), sources, BINARY);
      const typed = (template?: readonly string[]) =>
        template ? [fill(template, argument(source), sources, './program')] : [];

      function overridden(usual: BuildPlan): BuildPlan {
        return {
          ...usual,
          ...(ownCompile && { compile: ownCompile, prebuilt: undefined }),
          ...(ownRun && { run: ownRun, quickRun: undefined }),
          sanitized: usual.sanitized && !ownCompile ? overridden(usual.sanitized) : undefined,
        };
      }

      if (!base) {
        yield overridden({ run: runBinary, shellCommands: [...typed(compile), ...typed(run)] });
        return;
      }
      const usual = base.plans(context)[Symbol.iterator]();
      for (let next = usual.next(''); !next.done;) {
        const messages = yield overridden(next.value);
        // The later plans change only the compile command, so they would repeat the instructor's.
        if (ownCompile) return;
        next = usual.next(messages);
      }
    },
  };
}
