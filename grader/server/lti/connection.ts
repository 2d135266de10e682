/**
 * Sets up the server's connection to a course in a learning system (LMS): verifying launches, calling its services and
 * sending grades.
 */
import type { Problem } from '../../problem/problem.js';
import { count } from '../../text/words.js';
import type { ServerTrouble } from '../health.js';
import type { Store } from '../store/database.js';
import { logChange } from '../store/log.js';
import type { Enrolled } from '../store/people.js';
import { personLaunching } from './accounts.js';
import { launchVerifier, type Launch } from './launch.js';
import { startSender, type Sender } from './sender.js';
import { createServices, type Services } from './services.js';
import type { LtiSettings } from './settings.js';
import { allColumns, findCourse, saveColumn, saveCourse } from './store.js';
import { toolKeyOf, type ToolKey } from './tool-key.js';

export interface LtiConnection {
  readonly settings: LtiSettings;
  readonly key: ToolKey;
  readonly services: Services;
  readonly sender: Sender;
  readonly verify: ReturnType<typeof launchVerifier>;
  /** Stores the addresses in a verified launch, and gives its person. Throws a refusal if they may not enter. */
  accept(launch: Launch): Enrolled;
  /** A warning for staff, while grades are failing to arrive. */
  troubles(): ServerTrouble[];
  stop(): Promise<void>;
}

/**
 * Stores the addresses of the class list and of the gradebook's column. The judge can learn them only from a launch.
 */
function recordAddresses(store: Store, settings: LtiSettings, launch: Launch, actor: string): void {
  const before = findCourse(store, settings);
  const course = {
    title: launch.courseTitle,
    classListUrl: launch.classListUrl ?? before?.classListUrl ?? null,
  };
  if (course.title !== before?.title || course.classListUrl !== before.classListUrl)
    saveCourse(store, settings, course);

  if (launch.kind !== 'link' || !launch.columnUrl || !launch.problem) return;
  const { columnUrl: url, problem } = launch;
  const title = launch.title || problem;
  const known = allColumns(store, settings).find((column) => column.url === url);
  if (known?.problem !== problem || known.title !== title)
    saveColumn(store, settings, { url, title, problem });
  if (known?.problem === problem) return;
  const instead = known ? `, in place of those of ${known.problem}` : '';
  logChange(store, {
    actor,
    problem,
    what: `Opened the LMS's link "${title}". Grades now go to its column${instead}.`,
  });
}

/** The LMS is not asked anything until it is needed, so the judge starts while the LMS is down. */
export function connectLti(
  settings: LtiSettings,
  store: Store,
  problems: ReadonlyMap<string, Problem>,
): LtiConnection {
  const stopping = new AbortController();
  const key = toolKeyOf(store);
  const services = createServices(settings, key, stopping.signal);
  const sender = startSender({ store, course: settings, problems, services, stopped: stopping.signal });
  return {
    settings,
    key,
    services,
    sender,
    verify: launchVerifier(settings),
    accept(launch) {
      const person = personLaunching(store, settings.issuer, launch.user);
      store.transaction(() => recordAddresses(store, settings, launch, person.id));
      return person;
    },
    troubles() {
      const failing = sender.failing();
      if (failing === 0) return [];
      const forStaff = `${count(failing, 'grade has', 'grades have')} not reached the LMS. The judge keeps trying, and its LMS page says why.`;
      return [{ kind: 'lms', outage: false, forStaff }];
    },
    stop() {
      stopping.abort();
      return sender.finished;
    },
  };
}
