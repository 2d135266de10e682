/** What the authoring pages share: finding the assignment, saving a version, and the status and preview beside each form. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Problem } from '../../../problem/problem.js';
import { excerpt, printable } from '../../../text/printable.js';
import { count } from '../../../text/words.js';
import type { AnyFile } from '../../authoring/assignments.js';
import { checkFiles, describeChanges, isSmallEnoughToEdit, textOf } from '../../authoring/files.js';
import { refusal } from '../../refusal.js';
import { staleSubmissions } from '../../store/submissions.js';
import {
  addVersion,
  storedBytes,
  checkOf,
  filesOf,
  versionsOf,
  type CheckReport,
  type StoredFile,
  type Version,
  type VersionId,
} from '../../store/versions.js';
import { sendPage } from '../pages.js';
import { field, logged, pathOf, problemView, type Site } from '../site.js';

/** The options of a route whose form holds a file's text, which grows up to threefold when a browser encodes it. */
export const HOLDS_TEXT = { bodyLimit: 2 * 1024 * 1024, config: { holdsCode: true } } as const;
/** The options of a route whose form uploads an assignment's files. */
export const HOLDS_FILES = { config: { holdsAssignment: true } } as const;

/** How long a request waits for a version's check. A longer check goes on in the background. */
const CHECK_PATIENCE_MS = 5000;

export interface Assignment {
  readonly name: string;
  /** Newest first. */
  readonly versions: readonly Version[];
  /** The version that edits start from, whether or not it loads. */
  readonly latest: Version;
  readonly files: readonly StoredFile[];
  /** The version in use, and the problem loaded from it. Both are undefined until a version has loaded. */
  readonly inUse?: Version;
  readonly problem?: Problem;
}

/** The assignment of a route with `:name`. */
export function assignmentOf({ store, problems, unavailable }: Site, request: FastifyRequest): Assignment {
  const name = field(request.params, 'name');
  if (!problems.has(name) && !unavailable.has(name)) throw refusal(404, 'There is no such problem.');
  const versions = versionsOf(store, name);
  const [latest] = versions;
  if (!latest)
    throw refusal(
      404,
      'This problem comes from a folder on the server, and is edited there. To edit a copy here, start a new assignment from it.',
    );
  const problem = problems.get(name);
  const inUse = problem && versions.find(({ state }) => state === 'loads');
  return { name, versions, latest, files: filesOf(store, latest), inUse, problem };
}

/** The text of a file, if it is there and the editor can hold it. */
export function editableText({ store }: Site, files: readonly AnyFile[], path: string): string | undefined {
  const file = files.find((each) => each.path === path);
  if (!file || !isSmallEnoughToEdit('bytes' in file ? file.bytes.length : file.size)) return undefined;
  return textOf('bytes' in file ? file.bytes : storedBytes(store, file));
}

export function filePath(name: string, path: string): string {
  return `${pathOf({ name }, 'file')}?path=${encodeURIComponent(path)}`;
}

/** Stores a version and logs it. This is synchronous, so that no other change can come in between. */
export function storeVersion(
  site: Site,
  request: FastifyRequest,
  problem: string,
  files: readonly StoredFile[],
  note: string,
): VersionId {
  checkFiles(files);
  return site.store.transaction(() => {
    const version = addVersion(site.store, { problem, note, author: request.person!.id }, files);
    return logged(
      site,
      request,
      { problem, what: `Saved version ${version.number}. ${note}` },
      () => version,
    );
  });
}

/** Starts the check of a stored version, and gives a quick one the time to finish. */
export async function checkVersion(site: Site, version: VersionId): Promise<void> {
  const checked = site.assignments.check(version).then(() => site.dispatcher.wake());
  await Promise.race([checked, sleep(CHECK_PATIENCE_MS, undefined, { ref: false })]);
}

/** Saves `files` as the next version, unless they are those of the latest. Gives the query for the page that follows. */
export async function saveFiles(
  site: Site,
  request: FastifyRequest,
  { name, files: before }: Assignment,
  files: readonly StoredFile[],
  remarks: readonly string[] = [],
): Promise<'saved=1' | 'saved=0'> {
  const changes = describeChanges(before, files);
  if (!changes) return 'saved=0';
  await checkVersion(site, storeVersion(site, request, name, files, [changes, ...remarks].join(' ')));
  return 'saved=1';
}

/** Splits an error's text into separate mistakes, each with the file and the line that it names. */
function mistakesIn(site: Site, name: string, text: string, files: readonly AnyFile[]) {
  const paths = new Set(files.map(({ path }) => path));
  const mistakes: { path?: string; line?: number; message: string }[] = [];
  for (const row of excerpt(printable(text), 10_000).split('\n')) {
    const [, path = '', line, message = ''] = /^(.+?)(?:, line (\d+))?: (.*)/.exec(row) ?? [];
    if (paths.has(path)) mistakes.push({ path, line: line ? Number(line) : undefined, message });
    else if (mistakes.length === 0) mistakes.push({ message: row });
    else mistakes.at(-1)!.message += `\n${row}`;
  }
  return mistakes.map(({ path, line, message }) => {
    const code = path && line && editableText(site, files, path)?.split('\n')[line - 1];
    return {
      path,
      line,
      message,
      code: code && excerpt(printable(code), 300),
      link: path && filePath(name, path),
    };
  });
}

/** Files that are not saved, and what a check of them said. */
export interface Preview {
  readonly files: readonly AnyFile[];
  readonly report: CheckReport;
}

interface AuthoringView {
  readonly section: 'settings' | 'files' | 'try' | 'versions';
  readonly preview?: Preview;
  readonly script?: 'editor.js';
  readonly [key: string]: unknown;
}

const SECTION_TITLES = { settings: 'Settings', files: 'Files', try: 'Try and audit', versions: 'Versions' };

export function sendAuthoringPage(
  site: Site,
  reply: FastifyReply,
  assignment: Assignment,
  template: string,
  { section, preview, ...view }: AuthoringView,
) {
  const { store } = site;
  const { name, latest, inUse, problem } = assignment;
  const report = preview?.report ?? checkOf(store, latest);
  const shown = report?.loads
    ? report
    : problem && { title: problem.title, statement: site.statements.get(name) };
  const heading = problem
    ? problemView(problem)
    : { name, title: name, path: pathOf({ name }), unloaded: true };
  const stale = problem ? staleSubmissions(store, problem) : [];
  const lost = site.unavailable.get(name);
  return sendPage(reply, template, {
    ...view,
    title: `${SECTION_TITLES[section]}: ${heading.title}`,
    problem: heading,
    tab: { edit: true },
    section: { [section]: true },
    status: {
      latest,
      inUse,
      previewing: preview !== undefined,
      checking: !report,
      unchanged: field(reply.request.query, 'saved') === '0',
      mistakes:
        report?.loads === false &&
        mistakesIn(site, name, report.mistakes, preview?.files ?? assignment.files),
      doubts: report?.loads ? [...report.doubts, ...(report.testDoubts ?? [])].map(printable) : [],
      stale: stale.length > 0 && count(stale.length, 'result comes', 'results come'),
      noLongerLoads: lost?.kind === 'broken' && lost.cause,
    },
    shown: shown && {
      ...shown,
      of: preview?.report.loads ? 'Your unsaved changes' : `Version ${inUse?.number}`,
    },
  });
}
