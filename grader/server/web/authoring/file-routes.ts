/** The routes that list an assignment's files, and upload, replace and remove them. */
import { posix } from 'node:path';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { groupBy } from '../../../group-by.js';
import { InputError, messageOf } from '../../../input-error.js';
import { PROBLEM_FILE } from '../../../problem/folder.js';
import { count } from '../../../text/words.js';
import { ASSIGNMENT_LIMITS, checkPath, withFiles } from '../../authoring/files.js';
import { statusOf } from '../../refusal.js';
import { refuseStale, stamp } from '../forms.js';
import { field, pathOf, type Site } from '../site.js';
import { filesIn } from '../uploads.js';
import { assignmentOf, filePath, HOLDS_FILES, saveFiles, sendAuthoringPage } from './assignment.js';

/** A folder with more files than this starts out folded. */
const MOST_UNFOLDED = 8;

function sizeText(bytes: number): string {
  return bytes < 10_000 ? count(bytes, 'byte') : `${Math.round(bytes / 1024).toLocaleString('en')} KB`;
}

export function fileRoutes(app: FastifyInstance, site: Site): void {
  const { assignments } = site;

  function show(reply: FastifyReply, error?: string) {
    const assignment = assignmentOf(site, reply.request);
    const folders = [...groupBy(assignment.files, ({ path }) => posix.dirname(path))].sort(
      ([a], [b]) => Number(b === '.') - Number(a === '.'),
    );
    return sendAuthoringPage(site, reply, assignment, 'files', {
      section: 'files',
      error,
      limits: ASSIGNMENT_LIMITS,
      testFolder: assignment.files.some(({ path }) => path.startsWith('data/'))
        ? 'data'
        : (assignment.problem?.kind.testFolder ?? 'tests'),
      seen: stamp(assignment.latest.number),
      folders: folders.map(([folder, files]) => ({
        folder: folder === '.' ? undefined : folder,
        open: folder === '.' || files.length <= MOST_UNFOLDED,
        files: files.map(({ path, size }) => ({
          path,
          name: posix.basename(path),
          size: sizeText(size),
          link: filePath(assignment.name, path),
        })),
      })),
    });
  }

  async function add(request: FastifyRequest) {
    const folder = field(request.body, 'folder').trim().replace(/\/+$/, '');
    const prefix = folder && `${checkPath(folder)}/`;
    const { files } = await assignments.runJob('unpackFiles', { uploads: filesIn(request.body) });
    const added = await assignments.storeFiles(
      files.map(({ path, bytes }) => ({ path: prefix + path, bytes })),
    );
    // Another version may have been saved while these were being unpacked.
    const assignment = assignmentOf(site, request);
    return saveFiles(site, request, assignment, withFiles(assignment.files, added));
  }

  async function replaceAll(request: FastifyRequest) {
    const { files, notices } = await assignments.runJob('unpackProblem', { uploads: filesIn(request.body) });
    const stored = await assignments.storeFiles(files);
    const assignment = assignmentOf(site, request);
    refuseStale(request, 'the assignment', stamp(assignment.latest.number));
    return saveFiles(site, request, assignment, stored, notices);
  }

  function remove(request: FastifyRequest) {
    const assignment = assignmentOf(site, request);
    refuseStale(request, 'the assignment', stamp(assignment.latest.number));
    const chosen = new Set([(request.body as { path?: unknown }).path].flat());
    if (chosen.has(PROBLEM_FILE)) throw new InputError(`An assignment cannot do without ${PROBLEM_FILE}.`);
    const kept = assignment.files.filter(({ path }) => !chosen.has(path));
    if (kept.length === assignment.files.length) throw new InputError('Tick the files to remove.');
    return saveFiles(site, request, assignment, kept);
  }

  const ACTIONS = new Map(Object.entries({ add, replace: replaceAll, remove }));

  app.get('/problems/:name/files', (_request, reply) => show(reply));

  app.post(
    '/problems/:name/files',
    { ...HOLDS_FILES, bodyLimit: 2 * 1024 * 1024 },
    async (request, reply) => {
      const { name } = assignmentOf(site, request);
      try {
        const action = ACTIONS.get(field(request.body, 'action')) ?? add;
        return reply.redirect(`${pathOf({ name }, 'files')}?${await action(request)}`, 303);
      } catch (error) {
        return show(reply.code(statusOf(error)), messageOf(error));
      }
    },
  );
}
