/**
 * Assembles the validators and the accepted solution of a Kattis package. Each is a single file, which any judge
 * can build.
 */
import { readFileSync } from 'node:fs';
import { packagePath } from '../../package-root.js';
import { piecesOf, tokensOf, type Format } from '../../tasks/format.js';
import type { Task } from '../../tasks/task.js';

const PYTHON = 'grader/export/kattis/python';
const IMPORTS = [
  'from __future__ import annotations',
  'import collections, json, operator, os, re, sys',
  'from fractions import Fraction',
  'from typing import Any, Dict, Iterator, List, Optional, Set, Tuple, Union',
];

/**
 * Returns the programs by path, or words for what a package cannot express, or undefined if the task has no such
 * programs.
 */
export function kattisPrograms(
  task: Task,
  tellStudents: boolean,
): Record<string, string> | string | undefined {
  const { formats } = task;
  const sources = task.kattis?.();
  if (typeof sources !== 'object' || !formats) return sources as string | undefined;
  if (JSON.stringify(sources.settings).includes('"pattern":')) return 'a pattern around the value';

  const described = (format: Format) => ({
    ...format,
    blocks: format.blocks.map((block) => ({
      times: block.times,
      pieces: piecesOf(block),
      tokens: tokensOf(block, format),
    })),
  });
  const problem = {
    ...sources.settings,
    tellStudents,
    formats: { input: described(formats.input), answer: described(formats.answer) },
  };
  const program = (main: string) =>
    [
      [
        '#!/usr/bin/env python3',
        ...IMPORTS,
        '',
        `PROBLEM = json.loads(r"""${JSON.stringify(problem)}""")\n`,
      ].join('\n'),
      ...[`${PYTHON}/formats.py`, ...sources.python, `${PYTHON}/${main}.py`].map((path) =>
        readFileSync(packagePath(path), 'utf8'),
      ),
    ].join('\n\n');
  const { name, text } = sources.solution ?? { name: 'solution.py', text: program('solve') };
  return {
    'input_validators/validate.py': program('validate-input'),
    'output_validators/validate/validate.py': program('validate-output'),
    [`submissions/accepted/${name}`]: text,
  };
}
