/** The routes that list an assignment's saved versions, go back to one, and download any problem as a folder. */
import { Readable } from 'node:stream';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { ZipFile } from 'yazl';
import { readProblemFolder } from '../../../problem/folder.js';
import type { Problem } from '../../../problem/problem.js';
import type { SourceFile } from '../../../source-file.js';
import { describeChanges } from '../../authoring/files.js';
import { describeTime } from '../../clock.js';
import { refusal } from '../../refusal.js';
import { rulesOf } from '../../store/rules.js';
import { storedBytes, filesOf, versionsOf, type Version } from '../../store/versions.js';
import { refuseStale, stamp } from '../forms.js';
import { timeView } from '../history.js';
import { sendDownload } from '../pages.js';
import { field, pathOf, type Site } from '../site.js';
import { assignmentOf, checkVersion, sendAuthoringPage, storeVersion } from './assignment.js';

/**
 * Gives a problem's own files and the programs that `audit` tries. The rest of its folder is left out, since it may
 * hold students' work.
 */
export function filesOfFolder({ folder, files }: Problem): SourceFile[] {
  const known = ['accepted', 'wrong_answer', 'time_limit_exceeded', 'run_time_error'];
  const programs = readProblemFolder(
    folder,
    known.map((verdict) => `submissions/${verdict}`),
  );
  return [...new Map([...programs, ...files].map((file) => [file.path, file])).values()];
}

/** The files of a version, by default the one in use, or those of a problem that was given as a folder. */
export function filesToTakeAway(
  { store, problems }: Site,
  name: string,
  wanted?: Version,
): { path: string; read: () => Uint8Array }[] {
  const versions = versionsOf(store, name);
  const version = wanted ?? versions.find(({ state }) => state === 'loads') ?? versions[0];
  if (version)
    return filesOf(store, version).map((file) => ({ path: file.path, read: () => storedBytes(store, file) }));
  const problem = problems.get(name);
  if (!problem) throw refusal(404, 'There is no such problem.');
  return filesOfFolder(problem).map(({ path, bytes }) => ({ path, read: () => bytes }));
}

export function versionRoutes(app: FastifyInstance, site: Site): void {
  const { store } = site;

  function versionIn(request: FastifyRequest, fields: unknown): Version {
    const version = assignmentOf(site, request).versions.find(
      ({ number }) => String(number) === field(fields, 'version'),
    );
    if (!version) throw refusal(404, 'There is no such version.');
    return version;
  }

  app.get('/problems/:name/versions', (request, reply) => {
    const assignment = assignmentOf(site, request);
    const { name, versions, latest, inUse } = assignment;
    const { timeZone } = rulesOf(store, name);
    return sendAuthoringPage(site, reply, assignment, 'versions', {
      section: 'versions',
      name,
      seen: stamp(latest.number),
      versions: versions.map((version) => ({
        ...version,
        when: timeView(version.savedAt, timeZone, describeTime),
        inUse: version === inUse,
        broken: version.state === 'broken',
        checking: version.state === 'checking',
        isLatest: version === latest,
      })),
    });
  });

  app.post('/problems/:name/versions', async (request, reply) => {
    const { name, latest, files: before } = assignmentOf(site, request);
    const old = versionIn(request, request.body);
    refuseStale(request, 'the assignment', stamp(latest.number));
    const files = filesOf(store, old);
    const note = `Went back to version ${old.number}. ${describeChanges(before, files)}`.trim();
    await checkVersion(
      site,
      storeVersion(site, request, name, files, old.number === latest.number ? 'Checked again.' : note),
    );
    return reply.redirect(pathOf({ name }, 'versions'), 303);
  });

  app.get('/problems/:name/folder.zip', (request, reply) => {
    const name = field(request.params, 'name');
    const wanted = field(request.query, 'version') ? versionIn(request, request.query) : undefined;
    const zip = new ZipFile();
    for (const { path, read } of filesToTakeAway(site, name, wanted))
      zip.addReadStreamLazy(`${name}/${path}`, (give) => give(null, Readable.from(Buffer.from(read()))));
    zip.end();
    return sendDownload(reply, `${name}.zip`, zip.outputStream, 'application/zip');
  });
}
