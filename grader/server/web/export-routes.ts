/**
 * The routes by which staff take away a problem's grades and work: as CSV, as a zip, in the LMS's own sheet, and
 * compared for similarity.
 */
import { Readable } from 'node:stream';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { ZipFile } from 'yazl';
import { readGradebook } from '../../export/gradebook.js';
import { gradeSteps } from '../../export/import-steps.js';
import { messageOf } from '../../input-error.js';
import { submissionFromUpload } from '../../intake/read-submission.js';
import { handInExtensions, type Problem } from '../../problem/problem.js';
import { classCsv, gradesOf } from '../class-grades.js';
import { fillLmsSheet } from '../lms-sheet.js';
import { refusal, statusOf } from '../refusal.js';
import { uploadOf } from '../store/submissions.js';
import { STAFF } from './access.js';
import { csvAddress, sendDownload, sendPage } from './pages.js';
import { field, problemOf, problemView, type Site } from './site.js';
import { fileIn } from './uploads.js';

/** Escapes text into the name of one visible folder on any operating system. Different texts get different names. */
function folderName(text: string): string {
  return text.replace(/[%/\\:*?"<>|]|^\.|\.$/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
}

export function exportRoutes(app: FastifyInstance, site: Site): void {
  const { store } = site;

  app.get('/problems/:name/grades.csv', STAFF, (request, reply) => {
    const problem = problemOf(site, request);
    const csv = classCsv(store, problem, gradesOf(store, problem));
    return sendDownload(reply, `${problem.name}-grades.csv`, csv, 'text/csv; charset=utf-8');
  });

  app.get('/problems/:name/work.zip', STAFF, (request, reply) => {
    const problem = problemOf(site, request);
    const zip = new ZipFile();
    for (const { student, counted } of gradesOf(store, problem)) {
      if (!counted) continue;
      // The outer folder keeps a class of one from being taken for a class inside that student's folder.
      const path = `${folderName(problem.name)}-work/${folderName(student.id)}/${counted.fileName}`;
      zip.addReadStreamLazy(path, { mtime: new Date(counted.receivedAt) }, (give) =>
        give(null, Readable.from(uploadOf(store, counted.id).bytes)),
      );
    }
    zip.end();
    return sendDownload(reply, `${problem.name}-work.zip`, zip.outputStream, 'application/zip');
  });

  app.get('/problems/:name/similarity', async (request, reply) => {
    const problem = problemOf(site, request);
    async function* countedWork() {
      const extensions = handInExtensions(problem);
      for (const { student, counted } of gradesOf(store, problem)) {
        if (!counted) continue;
        const { fileName, bytes } = uploadOf(store, counted.id);
        const { files } = await submissionFromUpload(student.id, fileName, bytes, { extensions });
        yield { id: student.id, name: student.name, files };
      }
    }
    const { compareSubmissions } = await import('../../similarity/similarity.js');
    const { html, csv } = await compareSubmissions(problem, countedWork());
    return sendPage(reply, 'similarity', {
      title: `Similarity: ${problem.title}`,
      problem: problemView(problem),
      html,
      download: csvAddress(csv),
    });
  });

  const showSheetForm = (reply: FastifyReply, problem: Problem, outcome: object = {}) =>
    sendPage(reply, 'lms', {
      title: `Fill an LMS sheet: ${problem.title}`,
      problem: problemView(problem),
      column: field(reply.request.body, 'column'),
      ...outcome,
    });

  app.get('/problems/:name/lms', STAFF, (request, reply) => showSheetForm(reply, problemOf(site, request)));

  app.post('/problems/:name/lms', STAFF, (request, reply) => {
    const problem = problemOf(site, request);
    try {
      const sheet = fileIn(request.body);
      if (!sheet) throw refusal(400, 'Choose the sheet that you exported from your learning system.');
      const column = field(request.body, 'column').trim() || undefined;
      const gradebook = readGradebook(sheet.bytes, { file: sheet.fileName, column });
      const filled = fillLmsSheet(store, problem, gradebook);
      const importName = `${problem.name}-import.csv`;
      return showSheetForm(reply, problem, {
        filled: {
          notices: filled.notices,
          steps: gradeSteps(filled, importName),
          importSheet: { address: csvAddress(filled.importSheet), fileName: importName },
          // A workbook comes back as CSV.
          wholeSheet: {
            address: csvAddress(filled.bytes),
            fileName: `filled-${sheet.fileName.replace(/\.xls[xm]$/i, '.csv')}`,
          },
        },
      });
    } catch (error) {
      const message = messageOf(error).replace(/--(gradebook-)?column\b/g, 'the field "Column"');
      return showSheetForm(reply.code(statusOf(error)), problem, { error: message });
    }
  });
}
