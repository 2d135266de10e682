/**
 * Chooses the size of a program's stack. The stack may use the whole memory limit, but endless recursion would take
 * seconds to fill that, and would end as a time-out that names no line. So a program starts with a smaller stack, and
 * is run again with the whole limit if that overflows.
 */
import type { Outcome } from './session.js';

const FIRST_STACK_MB = 128;

const OVERFLOW =
  /StackOverflowError|Maximum call stack size exceeded|has overflowed its stack|stack-overflow/;

function mayHaveOverflowed({ ending, stderr }: Outcome): boolean {
  return (ending.kind === 'signal' && ending.signal === 'SIGSEGV') || OVERFLOW.test(stderr);
}

type Run = (stackMb: number) => Promise<Outcome>;

/** Gives a function that runs one program with a large enough stack, and remembers which size it needed. */
export function stackChooser(memoryMb: number): (run: Run) => Promise<Outcome> {
  const wholeMb = Math.ceil(memoryMb);
  const firstMb = Math.min(FIRST_STACK_MB, Math.ceil(memoryMb / 4));
  let needsWhole = false;
  let recursesEndlessly = false;

  return async (run) => {
    if (needsWhole) return run(wholeMb);
    const first = await run(firstMb);
    if (recursesEndlessly || !mayHaveOverflowed(first)) return first;

    const second = await run(wholeMb);
    if (second.ending.kind === 'exit' && !mayHaveOverflowed(second)) {
      needsWhole = true;
      return second;
    }
    // Endless recursion uses far more memory with the larger stack. A bad pointer crashes again with the same memory.
    const keptGrowing = second.memoryKb > first.memoryKb + (firstMb * 1024) / 2;
    recursesEndlessly ||= keptGrowing;
    return keptGrowing ? first : second;
  };
}
