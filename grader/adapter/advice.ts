/** Adds a pointer to adapter.py to the errors that refuse a format in problem.yaml. */
import type { ErrorAt } from '../input-error.js';

export const ADAPTER_ADVICE =
  "If no key can express the course's format, declare a near one and translate it in an adapter.py: see docs/stories.md.";

/** These keys say how a text is delivered, which no adapter changes. */
const DELIVERY_KEYS = ['via', 'file', 'args'];

/** Adds the advice to refusals under "input" and "answer", unless they are plain slips of typing. */
export function advisingAdapters(errorAt: ErrorAt): ErrorAt {
  return (path, reason, remedy) => {
    const isFormat =
      (path[0] === 'input' || path[0] === 'answer') && !DELIVERY_KEYS.includes(String(path[1]));
    const isSlip =
      path.length < 2 || /^(Did you mean|Remove the quotes|Put it in (quotes|brackets))/.test(remedy ?? '');
    return errorAt(
      path,
      reason,
      isFormat && !isSlip ? [remedy, ADAPTER_ADVICE].filter(Boolean).join('\n') : remedy,
    );
  };
}
