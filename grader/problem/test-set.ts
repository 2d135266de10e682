/** Puts each group's tests in order, names them, and checks each against the limits. */
import { setImmediate } from 'node:timers/promises';
import type { TestCase } from '../tasks/attempt.js';
import type { GeneratorCall, NamedSource, Task, TestFile, TestSource } from '../tasks/task.js';
import { notice } from '../text/printable.js';
import type { GroupPlan } from './groups.js';
import type { Problem, Test } from './problem.js';
import type { Settings } from './settings.js';
import { testFolderOf, type ListedFile } from './test-files.js';

interface PlannedTest extends NamedSource {
  readonly answerFile?: TestFile;
}

const bySize = (a: NamedSource, b: NamedSource) => a.source.size - b.source.size;

export function buildTestSet(
  plans: readonly GroupPlan[],
  { kind, task }: Settings,
  seed: string | undefined,
): Pick<Problem, 'groups' | 'tests' | 'adjustments'> & { notices: string[] } {
  const tests: Test[] = [];
  const adjustments: string[] = [];
  const notices: string[] = [];
  const reportBuilding = slowBuildReporter(() => tests.length);
  const taken = new Set<string>();
  for (const plan of plans) {
    const {
      group: { name: group },
      samples: sample,
    } = plan;
    const planned = planTests(plan, task, sample ? undefined : seed, adjustments).sort(bySize);
    if (planned.length === 0) {
      const reason = `none of the ${kind.noun}s that the group "${group}" inherits keeps this problem's limits`;
      throw plan.error(
        reason,
        `Put a ${kind.noun} in ${testFolderOf(kind)}/${group}/, or list the groups without this one.`,
      );
    }
    for (const { name, answerFile, source, seed } of planned) {
      if (source.notice) notices.push(source.notice);
      const build = async () => {
        // Building a test never yields to the event loop. This pause lets Ctrl-C and other work through
        // between two tests.
        await setImmediate();
        reportBuilding(name);
        const testCase = await source.build(seed);
        const fault = task.violation(testCase);
        if (fault) throw new Error(`the test "${name}" was built outside the problem's limits: ${fault}`);
        return testCase;
      };
      let built: Promise<TestCase> | undefined;
      const about = source.about || (sample ? '' : plan.group.about);
      tests.push({
        name: uniqueName(name, group, taken),
        group,
        about,
        sample,
        answerFile: answerFile && {
          ...answerFile,
          testCase: async () => source.asWritten?.() ?? source.build(),
        },
        testCase: () => (built ??= build()),
      });
    }
  }
  return { groups: plans.map(({ group }) => group), tests, adjustments, notices };
}

function planTests(
  plan: GroupPlan,
  task: Task,
  seed: string | undefined,
  adjustments: string[],
): PlannedTest[] {
  const pathOf = (name: string) => `${plan.group.name}/${name}`;
  const contextOf = (name: string) => ({
    sample: plan.samples,
    note: (what: string) => adjustments.push(`${pathOf(name)}: ${what}`),
  });
  const named = (name: string, { suffix }: TestSource) => (suffix ? `${name}-${suffix}` : name);
  const fromFile = (file: ListedFile, inherited: boolean, fileSeed?: string) =>
    task.read(file, contextOf(file.name), inherited ? file.owner : undefined).map((source) => ({
      name: named(file.name, source),
      source,
      seed: fileSeed === undefined ? undefined : `${fileSeed}/${pathOf(file.name)}`,
      answerFile: inherited || source.usesAnswerFile ? undefined : file.answerFile,
    }));
  const fromCall = (call: GeneratorCall, callSeed = '') =>
    task.generate(call, contextOf(call.name)).flatMap((source) => {
      const count = source.suffix ? 1 : call.count;
      return Array.from({ length: count }, (_, index) => ({
        name: count > 1 ? `${call.name}-${index + 1}` : named(call.name, source),
        source,
        // No seed is empty, so a private test never has the seed of a fixed one.
        seed: `${callSeed}/${pathOf(call.name)}/${index + 1}`,
      }));
    });

  // Fresh tests defeat a memorised answer. The other tests then stay fixed, so that what the group catches
  // does not depend on the seed.
  const fresh = seed === undefined ? [] : plan.fresh.flatMap((call) => fromCall(call, seed));
  // Where each test earns its own share, one fresh test would defeat too little, so all of them follow the seed.
  const othersSeed = fresh.length > 0 && plan.group.scoring === 'all' ? undefined : seed;
  // Files that were added to an inherited group follow the seed. Only a problem's own generators have an `error`.
  const hasOwnFresh = plan.fresh.some(({ error }) => error);
  const ownSeed = hasOwnFresh ? othersSeed : seed;
  const inherited = plan.inheritedFiles.flatMap((file) => fromFile(file, true, othersSeed));
  const own = plan.ownFiles.flatMap((file) => fromFile(file, false, ownSeed));
  const generated = [...plan.generators.flatMap((call) => fromCall(call, othersSeed)), ...fresh];
  if (!task.combine) return [...inherited, ...own, ...generated];
  return [...own, ...task.combine([...inherited, ...generated].sort(bySize))];
}

/** Makes a name that is unique even on a disk that ignores case. */
function uniqueName(name: string, group: string, taken: Set<string>): string {
  let unique = taken.has(name.toLowerCase()) ? `${group}-${name}` : name;
  for (let copy = 2; taken.has(unique.toLowerCase()); copy++) unique = `${group}-${name}-${copy}`;
  taken.add(unique.toLowerCase());
  return unique;
}

const QUIET_MS = 3000;

/** Gives a function to call before each test is built. While tests are built one after another, it reports every few seconds. */
function slowBuildReporter(total: () => number): (name: string) => void {
  let [started, lastReport] = [0, 0];
  return (name) => {
    const now = performance.now();
    if (started++ === 0) lastReport = now;
    if (now - lastReport < QUIET_MS || !process.stderr.isTTY) return;
    notice(`Building the test "${name}", ${started} of ${total()}.`);
    lastReport = now;
  };
}
