// Shows one step of a trace at a time. Without this script they all show, one below another.
{
  const trace = document.querySelector('.trace');
  const steps = [...(trace?.querySelectorAll('.step') ?? [])];
  if (trace) {
    const stepper = trace.querySelector('.stepper');
    const [back, next] = stepper.querySelectorAll('button');
    const slider = stepper.querySelector('input');
    const status = stepper.querySelector('[role=status]');
    let current = 0;

    const show = (wanted) => {
      current = Math.max(0, Math.min(steps.length - 1, wanted));
      steps.forEach((step, index) => step.classList.toggle('away', index !== current));
      // The `disabled` attribute is not used, because it would drop the keyboard's focus at the first or last step.
      back.setAttribute('aria-disabled', current === 0);
      next.setAttribute('aria-disabled', current === steps.length - 1);
      slider.value = current + 1;
      slider.setAttribute('aria-valuetext', steps[current].querySelector('h2').textContent);
      status.textContent = `Step ${current + 1} of ${steps.length}`;
    };

    back.addEventListener('click', () => show(current - 1));
    next.addEventListener('click', () => show(current + 1));
    slider.addEventListener('input', () => show(slider.value - 1));
    document.addEventListener('keydown', (event) => {
      if (event.altKey || event.ctrlKey || event.metaKey || event.target.closest('input, textarea, select'))
        return;
      // A presenter's clicker sends Page Up and Page Down.
      const moves = { ArrowLeft: -1, PageUp: -1, ArrowRight: 1, PageDown: 1, Home: -Infinity, End: Infinity };
      if (!(event.key in moves)) return;
      event.preventDefault();
      show(current + moves[event.key]);
    });
    stepper.hidden = false;
    show(0);
  }
}
