/** The Submit page and the API's upload route, which take submissions in and run programs on a student's own input. */
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { messageOf } from '../../input-error.js';
import type { Problem } from '../../problem/problem.js';
import { renderRun } from '../../report/result-page.js';
import { handInOf } from '../../tasks/hand-in.js';
import { printable } from '../../text/printable.js';
import { count } from '../../text/words.js';
import type { ProblemListing } from '../catalogue.js';
import { refusal, statusOf } from '../refusal.js';
import { attemptLimitFor, attemptsUsed } from '../standing.js';
import { isStaff } from '../store/people.js';
import { rulesOf } from '../store/rules.js';
import { addSubmission, submissionsOfPerson, uploadOf, type Upload } from '../store/submissions.js';
import { SIGNED_IN, signedInAtMost } from './access.js';
import { draftOf, languageChoices, typedUpload, type Draft } from './editor.js';
import { historyOf } from './history.js';
import { sendPage } from './pages.js';
import { filledSheet, refuseStaleSheet, showSheet } from './sheet-routes.js';
import { isHeldFrom, shownResult } from './shown-result.js';
import { field, openingFor, pathOf, problemOf, problemView, submissionOf, type Site } from './site.js';
import { fileIn, UPLOAD_MB } from './uploads.js';

const SUBMISSIONS_A_MINUTE = 60;
const RUNS_A_MINUTE = 10;
/** How many people's last runs are kept in memory. */
const RUNS_KEPT = 200;
const LONGEST_INPUT = 200_000;

interface FormState extends Partial<Draft> {
  /** Where the code comes from, in words. */
  readonly origin?: string;
  /** The id of an attempt that the editor cannot open. "Run" uses that attempt while the editor is empty. */
  readonly attempt?: string;
  readonly input?: string;
}

/** A run, kept for the page that the browser is sent on to. */
interface LastRun {
  readonly state: FormState;
  readonly outcome: object;
  /**
   * Whether the run's page has been shown. On later visits, a newer draft in the browser replaces the code that was
   * run.
   */
  visited: boolean;
}

function sentState({ body }: FastifyRequest): FormState {
  const sent = (name: string) => field(body, name);
  return { code: sent('code'), language: sent('language'), attempt: sent('attempt'), input: sent('input') };
}

export function submitRoutes(app: FastifyInstance, site: Site): void {
  const { store, dispatcher } = site;
  const lastRuns = new Map<string, LastRun>();
  const runKey = (request: FastifyRequest, { name }: Problem) => JSON.stringify([request.person!.id, name]);
  const chargeRun = app.createRateLimit({ max: RUNS_A_MINUTE });

  function showForm(reply: FastifyReply, problem: Problem, state: FormState, outcome: object = {}) {
    const { request } = reply;
    const view = {
      ...outcome,
      title: `Submit: ${problem.title}`,
      tab: { submit: true },
      problem: problemView(problem),
      history: historyOf(site, problem, request.person!.id),
      uploadMb: UPLOAD_MB,
    };
    if (problem.task.sheets) return showSheet(site, reply, problem, view);
    const languages = languageChoices(problem);
    return sendPage(reply, 'submit', {
      ...state,
      ...view,
      script: 'editor.js',
      draftKey: JSON.stringify([request.person!.id, problem.name]),
      noun: problem.kind.noun,
      anyStarter: languages.some(({ starter }) => starter),
      languages: languages.map((choice) => ({ ...choice, selected: choice.fileName === state.language })),
    });
  }

  /** Gives the form back as it was sent, so that a refusal loses nothing. */
  function showAgain(reply: FastifyReply, problem: Problem, outcome: object) {
    const state = sentState(reply.request);
    return showForm(reply, problem, state, { ...outcome, posted: Boolean(state.code) });
  }

  function attemptAt(problem: Problem, request: FastifyRequest, id: string) {
    const { submission } = submissionOf(site, request, id);
    if (submission.problem !== problem.name) throw refusal(404, 'That attempt is at another problem.');
    return submission;
  }

  /** The starter or the attempt that the address names, or else the last attempt. */
  function startOf(request: FastifyRequest, problem: Problem): FormState {
    const languages = languageChoices(problem);
    const from = field(request.query, 'from');
    const submission = from
      ? attemptAt(problem, request, from)
      : submissionsOfPerson(store, problem.name, request.person!.id).at(-1);
    const only = !submission && languages.length === 1 ? languages[0] : undefined;
    const choice = languages.find(({ name }) => name === field(request.query, 'starter')) ?? only;
    if (choice) return { code: choice.starter, language: choice.fileName, origin: 'the starter' };
    if (!submission) return {};
    const draft = draftOf(uploadOf(store, submission.id), languages);
    if (!from) return { ...draft, origin: 'your last attempt' };
    const input = submission.verdict
      ? shownResult(site, request, submission, problem).counterexample?.input
      : undefined;
    return { ...(draft ?? { attempt: submission.id }), origin: 'the attempt that you chose', input };
  }

  /**
   * Stores a submission and gives its id. Its time is that of its last byte, so opening a connection early gains
   * nothing.
   */
  function accept(request: FastifyRequest, { name: problem }: ProblemListing, upload: Upload): string {
    const person = request.person!.id;
    const attemptLimit = attemptLimitFor(rulesOf(store, problem), person);
    if (
      attemptLimit !== null &&
      !isStaff(request.person) &&
      attemptsUsed(submissionsOfPerson(store, problem, person)) >= attemptLimit
    ) {
      throw refusal(
        403,
        `This was not taken: the problem allows you ${count(attemptLimit, 'attempt')}, and you have none left.`,
      );
    }
    refuseStaleSheet(site, problem, person, upload);
    const id = addSubmission(store, { problem, person, receivedAt: Date.now() }, upload);
    dispatcher.wake();
    return id;
  }

  /** Gives the route's problem if it failed to load but still takes submissions. */
  function awaitingRepair(request: FastifyRequest): ProblemListing | undefined {
    const problem = site.unavailable.get(field(request.params, 'name'));
    return problem?.takesWork && !openingFor(site, request, problem.name) ? problem : undefined;
  }

  async function run(request: FastifyRequest, problem: Problem): Promise<object> {
    const { runs, noun } = handInOf(problem.kind);
    if (!runs) throw refusal(400, `This problem takes a ${noun}, so there is nothing to run.`);
    const { body } = request;
    const attempt = !field(body, 'code').trim() && field(body, 'attempt');
    const upload = attempt
      ? uploadOf(store, attemptAt(problem, request, attempt).id)
      : typedUpload(body, languageChoices(problem));
    const input = field(body, 'input').replaceAll('\r\n', '\n');
    if (!input.trim()) throw refusal(400, 'Type an input to run your program on.');
    if (input.length > LONGEST_INPUT)
      throw refusal(413, `An input can be ${count(LONGEST_INPUT, 'character')} long at most.`);
    if (dispatcher.outage()) throw refusal(503, 'Nothing can be run while judging is paused.');
    const charge = await chargeRun(request);
    if (!charge.isAllowed && charge.isExceeded) {
      const wait = count(charge.ttlInSeconds, 'second');
      throw refusal(
        429,
        `You have ${RUNS_A_MINUTE} runs a minute. Try again in ${wait}. Submitting still works.`,
      );
    }
    const outputOnly = isHeldFrom(site, request, problem.name);
    const result = await dispatcher.run(request.person!.id, problem, upload, { input, outputOnly });
    if (!result)
      throw refusal(
        503,
        'The judge is too busy for this run. Try again in a minute. Submitting still works.',
      );
    const { verdict, transcript } = result.tests[0] ?? {};
    if (!outputOnly || verdict !== 'accepted') return { run: await renderRun(result) };
    return {
      printed: { output: printable(transcript?.output ?? ''), stderr: printable(transcript?.stderr ?? '') },
    };
  }

  app.get('/problems/:name/submissions', SIGNED_IN, (request, reply) => {
    const problem = problemOf(site, request);
    return showForm(reply, problem, startOf(request, problem));
  });

  app.post('/api/problems/:name/submissions', signedInAtMost(SUBMISSIONS_A_MINUTE), (request, reply) => {
    const problem = awaitingRepair(request) ?? problemOf(site, request);
    const upload = fileIn(request.body);
    if (!upload) throw refusal(400, 'Send multipart/form-data with a named file in the field "file".');
    const id = accept(request, problem, upload);
    return reply.code(202).header('location', `/api/submissions/${id}`).send({ id });
  });

  const withCode = signedInAtMost(SUBMISSIONS_A_MINUTE, { holdsCode: true });

  app.post('/problems/:name/submissions', withCode, (request, reply) => {
    const broken = awaitingRepair(request);
    const file = broken && fileIn(request.body);
    if (file) return reply.redirect(`/submissions/${accept(request, broken, file)}`, 303);
    const problem = problemOf(site, request);
    try {
      const upload =
        fileIn(request.body) ??
        filledSheet(request.body, problem) ??
        typedUpload(request.body, languageChoices(problem));
      return reply.redirect(`/submissions/${accept(request, problem, upload)}`, 303);
    } catch (error) {
      return showAgain(reply.code(statusOf(error)), problem, { error: messageOf(error) });
    }
  });

  app.get('/problems/:name/run', SIGNED_IN, (request, reply) => {
    const problem = problemOf(site, request);
    const last = lastRuns.get(runKey(request, problem));
    if (!last) return reply.redirect(pathOf(problem, 'submissions'), 303);
    const posted = !last.visited && Boolean(last.state.code);
    last.visited = true;
    return showForm(
      reply,
      problem,
      { ...last.state, origin: 'the code that was run' },
      { ...last.outcome, posted },
    );
  });

  app.post('/problems/:name/run', withCode, async (request, reply) => {
    const problem = problemOf(site, request);
    const outcome = await run(request, problem).catch((error: unknown) => {
      reply.code(statusOf(error));
      return { runError: messageOf(error) };
    });
    const state = sentState(request);
    // A browser is redirected to a page of its own, so that Back and Reload do not post the form again.
    const isTooLargeToKeep = JSON.stringify(state).length > 2 * LONGEST_INPUT;
    if (request.headers.authorization || isTooLargeToKeep) return showAgain(reply, problem, outcome);
    const key = runKey(request, problem);
    lastRuns.delete(key);
    lastRuns.set(key, { state, outcome, visited: false });
    if (lastRuns.size > RUNS_KEPT) lastRuns.delete(lastRuns.keys().next().value!);
    return reply.redirect(`${pathOf(problem, 'run')}#run`, 303);
  });
}
