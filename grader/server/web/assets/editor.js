// The entry point of the editor's script, which the build bundles with CodeMirror. A page that loads it has either the
// Submit form or an assignment's form.
import { setUpFileForm } from './file-form.js';
import { setUpSubmitForm } from './submit-form.js';

const submitForm = document.querySelector('#editor-form');
if (submitForm) setUpSubmitForm(submitForm);
else setUpFileForm(document.querySelector('#file-form'));
