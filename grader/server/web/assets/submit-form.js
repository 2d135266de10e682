// The editor on the Submit page. It keeps what is typed in the browser's storage, as a draft.
import { Compartment } from '@codemirror/state';
import { grammarOf, mountEditor } from './code-view.js';

export function setUpSubmitForm(form) {
  const { code, language, input } = form.elements;
  const status = form.querySelector('#draft-status');
  const restored = form.querySelector('#restored');
  const key = `draft:${form.dataset.draftKey}`;
  const given = { code: code.value, language: language.value };

  function storedDraft() {
    try {
      return JSON.parse(localStorage.getItem(key));
    } catch {
      return null;
    }
  }

  const starterOf = (option) => option?.dataset.starter?.replaceAll('\r\n', '\n');
  const isUntouched = (text) =>
    !text.trim() || [...language.options].some((option) => starterOf(option) === text);

  let unsaved = false;
  let copyingOtherTab = false;
  function save() {
    if (copyingOtherTab) return;
    try {
      if (isUntouched(code.value)) localStorage.removeItem(key);
      else
        localStorage.setItem(
          key,
          JSON.stringify({ code: code.value, language: language.value, input: input.value }),
        );
      status.textContent = isUntouched(code.value) ? '' : 'Draft kept in this browser. It is not submitted.';
      unsaved = false;
    } catch {
      status.textContent =
        'This browser cannot keep a draft. Submit your code, or copy it, before you leave.';
      unsaved = true;
    }
  }

  // A stored draft replaces the code that the server offers, unless that is the code which this form has just sent.
  const draft = 'posted' in form.dataset ? null : storedDraft();
  if (draft) {
    code.value = draft.code;
    language.value = draft.language;
    input.value ||= draft.input;
    restored.hidden = draft.code === given.code;
  }
  // A language may have been chosen while this script was still loading.
  if (!code.value && !form.elements.attempt) code.value = starterOf(language.selectedOptions[0]) ?? '';

  const grammar = new Compartment();
  const chosenGrammar = () => grammarOf(language.selectedOptions[0]?.dataset.name);
  const view = mountEditor(code, { label: 'Code', extensions: grammar.of(chosenGrammar()), onChange: save });

  /** Replaces the text by an edit, so that undo brings the old text back. */
  function load(text) {
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert: text },
      effects: grammar.reconfigure(chosenGrammar()),
    });
  }

  language.addEventListener('change', () => {
    if (isUntouched(code.value)) return load(starterOf(language.selectedOptions[0]) ?? '');
    view.dispatch({ effects: grammar.reconfigure(chosenGrammar()) });
    save();
  });
  input.addEventListener('input', save);
  restored.querySelector('button')?.addEventListener('click', () => {
    language.value = given.language;
    load(given.code);
    restored.hidden = true;
    status.textContent = 'Undo (Ctrl+Z in the editor) brings your draft back.';
  });
  form.addEventListener('submit', ({ submitter }) => {
    unsaved = false;
    if (submitter?.hasAttribute('formaction')) form.querySelector('#run-status').textContent = 'Running…';
  });
  // Edits in another tab are copied here, so that an old tab cannot overwrite them with an old draft.
  addEventListener('storage', (event) => {
    const newer = event.key === key && storedDraft();
    if (!newer || newer.code === code.value) return;
    language.value = newer.language;
    copyingOtherTab = true;
    load(newer.code);
    copyingOtherTab = false;
  });
  addEventListener('beforeunload', (event) => unsaved && event.preventDefault());
}
