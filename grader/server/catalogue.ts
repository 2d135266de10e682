/** The problems that a server offers at present, and those that it knows of and cannot offer. */
import type { Problem } from '../problem/problem.js';
import { count } from '../text/words.js';
import { limitSharedSheet } from './sheets.js';
import type { Store } from './store/database.js';
import { requeue } from './store/queue.js';
import { lastGrading, submissionCounts } from './store/submissions.js';
import { assignmentNames } from './store/versions.js';

/** The fields of a problem that are needed to show a stored result. */
export type ProblemListing = Pick<Problem, 'name' | 'title' | 'feedback' | 'groups'>;

export interface UnavailableProblem extends ProblemListing {
  /**
   * `broken`: it should be on offer, and does not load. `left-out`: it has submissions, and is not on the command line.
   * `unwritten`: it is a draft, and none of its versions has loaded yet.
   */
  readonly kind: 'broken' | 'left-out' | 'unwritten';
  /** Whether submissions are still saved, so that a deadline can be met. They are judged once the problem is mended. */
  readonly takesWork: boolean;
  /** Why the problem is unavailable. Only instructors may read this, because it can quote a hidden test. */
  readonly cause: string;
}

export type Catalogue = ReturnType<typeof newCatalogue>;

export function newCatalogue(store: Store) {
  const problems = new Map<string, Problem>();
  const statements = new Map<string, string>();
  const unavailable = new Map<string, UnavailableProblem>();
  const has = (name: string) => problems.has(name) || unavailable.has(name);

  function list(name: string, kind: UnavailableProblem['kind'], cause: string, takesWork = false): void {
    const { title = name, feedback = 'verdict' } = lastGrading(store, name)?.problem ?? {};
    unavailable.set(name, { name, title, feedback, groups: [], kind, cause, takesWork });
  }

  return {
    /** A saved version replaces its problem here, so look a problem up afresh for each request. */
    problems: problems as ReadonlyMap<string, Problem>,
    unavailable: unavailable as ReadonlyMap<string, UnavailableProblem>,
    /** Each problem's statement as HTML, with its samples. */
    statements: statements as ReadonlyMap<string, string>,
    has,

    /** Makes a problem, or a new version of one, available for judging. */
    offer(problem: Problem, statement: string): void {
      requeue(store, problem.name, problem.fingerprint);
      limitSharedSheet(store, problem);
      problems.set(problem.name, problem);
      statements.set(problem.name, statement);
      unavailable.delete(problem.name);
    },

    remove(name: string): void {
      for (const map of [problems, statements, unavailable]) map.delete(name);
    },

    listBroken: (name: string, cause: string, takesWork: boolean) => list(name, 'broken', cause, takesWork),
    listUnwritten: (name: string) => list(name, 'unwritten', 'No version of this draft loads yet.'),

    /**
     * Lists the problems that have submissions but were not given at this start. Call it after all others are offered
     * or listed.
     */
    listLeftOut(): void {
      const discarded = assignmentNames(store, 'discarded');
      for (const { problem, submissions } of submissionCounts(store)) {
        if (has(problem) || discarded.includes(problem)) continue;
        const kept = count(submissions, 'submission is', 'submissions are');
        list(
          problem,
          'left-out',
          `The problem "${problem}" was not given with --problem. Its ${kept} kept until it is.`,
        );
      }
    },
  };
}
