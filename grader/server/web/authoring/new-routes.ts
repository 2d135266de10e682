/** The routes that start an assignment: from an existing problem, from an instructor's own tests, or from an upload. */
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { InputError, messageOf } from '../../../input-error.js';
import { bundledProblems, findProblem } from '../../../problem/folder.js';
import { loadProblem } from '../../../problem/load-problem.js';
import { problemFromTemplate } from '../../../problem/new-problem.js';
import { DEFAULT_TASK, TASKS } from '../../../tasks/tasks.js';
import { listed } from '../../../text/words.js';
import { ASSIGNMENT_LIMITS, checkFiles } from '../../authoring/files.js';
import { bundledTitle, titleOf, withTitle } from '../../authoring/settings-form.js';
import type { AssignmentFiles } from '../../authoring/unpack.js';
import { statusOf } from '../../refusal.js';
import { setDraft } from '../../store/rules.js';
import { assignmentNames, isNameTaken } from '../../store/versions.js';
import { sendPage } from '../pages.js';
import { field, pathOf, type Site } from '../site.js';
import { filesIn } from '../uploads.js';
import { checkVersion, HOLDS_FILES, storeVersion } from './assignment.js';
import { filesOfFolder, filesToTakeAway } from './version-routes.js';

const LONGEST_NAME = 40;
/** `init` writes this file for text editors. The browser's editor has no use for it. */
const SCHEMA_FILE = 'problem.schema.json';

export function newRoutes(app: FastifyInstance, site: Site): void {
  const { store, assignments } = site;
  let bundledTitles: Map<string, string> | undefined;

  /** What an assignment can be copied from. Each `value` is its kind and its name. */
  function sources() {
    bundledTitles ??= new Map(bundledProblems().map((name) => [name, bundledTitle(name)]));
    const choice = (kind: string, name: string, label: string) => ({ value: `${kind}:${name}`, label });
    const own = [...site.problems.values()].filter(
      ({ name, folder }) => !bundledTitles!.has(name) || folder !== findProblem(name),
    );
    return [
      {
        label: 'Bundled problems',
        choices: [...bundledTitles].map(([name, title]) => choice('bundled', name, title)),
      },
      { label: 'On this judge', choices: own.map(({ name, title }) => choice('own', name, title)) },
      {
        label: 'Templates to fill in',
        choices: [...TASKS.keys()].map((task) => choice('template', task, `Template for ${task}`)),
      },
      {
        label: 'Discarded drafts',
        choices: assignmentNames(store, 'discarded').map((name) => choice('own', name, name)),
      },
    ].filter(({ choices }) => choices.length > 0);
  }

  function show(reply: FastifyReply, error?: string) {
    const sent = (name: string) => field(reply.request.body, name);
    const source = sent('source') || 'bundled:maxflow';
    return sendPage(reply, 'new', {
      title: 'New assignment',
      error,
      typed: { [sent('from')]: sent('title') },
      limits: ASSIGNMENT_LIMITS,
      sources: sources().map(({ label, choices }) => ({
        label,
        choices: choices.map((choice) => ({ ...choice, selected: choice.value === source })),
      })),
      tasks: [...TASKS].flatMap(([name, kind]) =>
        kind.guesser ? { name, selected: name === sent('task') } : [],
      ),
    });
  }

  function copyOf(source: string, title: string): AssignmentFiles {
    const choice = sources()
      .flatMap(({ choices }) => choices)
      .find(({ value }) => value === source);
    if (!choice) throw new InputError('Choose a problem to start from.');
    const name = source.slice(source.indexOf(':') + 1);
    const notices = [`Started from "${choice.label}".`];
    if (source.startsWith('template:')) return { files: problemFromTemplate(title, name).files, notices };
    if (source.startsWith('bundled:')) return { files: filesOfFolder(loadProblem(name)), notices };
    return { files: filesToTakeAway(site, name).map(({ path, read }) => ({ path, bytes: read() })), notices };
  }

  /** The files of the first version, and the title, if one was given. */
  async function firstFiles({ body }: FastifyRequest): Promise<AssignmentFiles & { title?: string }> {
    const from = field(body, 'from');
    const typed = field(body, 'title');
    if (from !== 'tests' && from !== 'upload') {
      const title = titleOf(typed);
      return { title, ...copyOf(field(body, 'source'), title) };
    }
    const uploads = filesIn(body);
    const sent = `Started from ${listed([...new Set(uploads.map(({ path }) => path.split('/')[0]!))], 2)}.`;
    if (from === 'upload') {
      const title = typed.trim() ? titleOf(typed) : undefined;
      const { files, notices } = await assignments.runJob('unpackProblem', { uploads });
      return { title, files, notices: [sent, ...notices] };
    }
    const [title, task] = [titleOf(typed), field(body, 'task') || DEFAULT_TASK];
    const { files, notices } = await assignments.withFolder('tests', [], (folder) =>
      assignments.runJob('fromTests', { uploads, folder, title, task }),
    );
    return { title, files, notices: [sent, ...notices] };
  }

  /**
   * Makes the assignment's permanent name, for addresses and the API. Names of bundled problems are avoided, since
   * `grade --problem` would take them for the bundled ones.
   */
  function freeName(title: string): string {
    const words = title
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? ['assignment'];
    const stem = words.join('-').slice(0, LONGEST_NAME).replace(/-$/, '');
    const isTaken = (name: string) =>
      site.has(name) || bundledProblems().includes(name) || isNameTaken(store, name);
    let name = stem;
    for (let number = 2; isTaken(name); number++) name = `${stem}-${number}`;
    return name;
  }

  app.get('/new', (_request, reply) => show(reply));

  app.post('/new', HOLDS_FILES, async (request, reply) => {
    try {
      const { title, files, notices } = await firstFiles(request);
      const wanted = (title ? withTitle(files, title) : files).filter(({ path }) => path !== SCHEMA_FILE);
      checkFiles(wanted.map(({ path, bytes }) => ({ path, size: bytes.length })));
      const stored = await assignments.storeFiles(wanted);
      const name = freeName(title ?? filesIn(request.body)[0]!.path.split(/[/.]/)[0]!);
      const version = store.transaction(() => {
        setDraft(store, name, true);
        return storeVersion(site, request, name, stored, notices.join(' '));
      });
      site.listUnwritten(name);
      await checkVersion(site, version);
      return reply.redirect(pathOf({ name }, 'edit'), 303);
    } catch (error) {
      return show(reply.code(statusOf(error)), messageOf(error));
    }
  });
}
