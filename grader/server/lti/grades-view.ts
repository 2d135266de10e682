/** What the staff's LMS page says about each problem's grades: what has arrived, and why the rest has not. */
import { groupBy } from '../../group-by.js';
import { outOf } from '../web/history.js';
import { pathOf, type Site } from '../web/site.js';
import { deliveriesTo, type GradeDelivery } from './deliveries.js';
import type { LtiSettings } from './settings.js';
import { allColumns, type Column } from './store.js';

/** Why a student's grade has not arrived. Undefined if it has, or if there is nothing to send yet. */
function reasonOf(delivery: GradeDelivery): string | undefined {
  switch (delivery.kind) {
    case 'due':
      return delivery.last?.error ?? 'It is waiting to be sent.';
    case 'no-account':
      return 'Their account in the LMS is not known. Fetch the class list, or have them open the link once.';
    case 'judge-error':
      return 'The judge failed on an attempt that could change the grade. See the class page.';
    case 'pending':
      return 'An attempt is waiting to be judged.';
    case 'arrived':
    case 'held':
    case 'none':
      return undefined;
  }
}

async function columnView({ store, problems, unavailable }: Site, issuer: string, column: Column) {
  const problem = problems.get(column.problem);
  const plain = { ...column, path: `/lti/columns/${column.serial}` };
  if (!problem) return { ...plain, unavailable: unavailable.has(column.problem) };
  const deliveries = await deliveriesTo(store, { issuer, column, problem });
  const byKind = groupBy(deliveries, ({ kind }) => kind);
  const held = byKind.get('held') ?? [];
  const missing = deliveries.flatMap((delivery) => {
    const { student, last } = delivery;
    const reason = reasonOf(delivery);
    if (!reason) return [];
    return {
      name: student.name,
      path: pathOf(problem, 'students', student.id),
      grade: delivery.kind === 'due' && outOf(delivery.score),
      inLms: last?.arrived && outOf(last),
      reason,
    };
  });
  return {
    ...plain,
    problemTitle: problem.title,
    classPath: pathOf(problem, 'class'),
    arrived: byKind.get('arrived')?.length ?? 0,
    none: byKind.get('none')?.length ?? 0,
    held: held.length,
    sentBeforeHold: held.filter(({ last }) => last).length,
    anyDue: byKind.has('due'),
    missing,
  };
}

export async function gradesView(site: Site, settings: LtiSettings) {
  const columns = allColumns(site.store, settings);
  const linked = new Set(columns.map(({ problem }) => problem));
  return {
    columns: await Promise.all(columns.map((column) => columnView(site, settings.issuer, column))),
    unlinked: [...site.problems.values()]
      .filter(({ name }) => !linked.has(name))
      .map(({ name, title }) => ({ name, title })),
  };
}
