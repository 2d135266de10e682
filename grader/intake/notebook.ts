/** Turns a Jupyter notebook into one Python file that holds its code cells, unchanged. */
import { cellOpening } from '../run/notebook.js';
import { decodeText } from '../text/decode.js';

interface Notebook {
  readonly cells?: readonly { readonly cell_type?: string; readonly source?: string | readonly string[] }[];
  readonly metadata?: { readonly kernelspec?: { readonly language?: string } };
}

/**
 * The file's text, or a `fault` in words that can follow the notebook's name. Cells are numbered from 1, and text cells
 * count too.
 */
export function notebookCode(name: string, bytes: Uint8Array): { text: string } | { fault: string } {
  let cells;
  try {
    const notebook = JSON.parse(decodeText(bytes).text) as Notebook;
    const language = notebook.metadata?.kernelspec?.language ?? 'python';
    if (!/^python/i.test(language)) return { fault: 'only notebooks in Python are read' };
    cells = notebook.cells!.map(({ cell_type: type, source = '' }) =>
      type === 'code' ? [source].flat().join('') : '',
    );
  } catch {
    return { fault: 'it is not a notebook that Jupyter could open. Download it again as .ipynb' };
  }
  const text = cells
    .map((code, index) =>
      code.trim() ? `${cellOpening(index + 1, name)}\n${code.replace(/\r\n?/g, '\n')}\n` : '',
    )
    .join('');
  return text ? { text } : { fault: 'it has no code' };
}
