/**
 * Turns a Markdown statement into LaTeX. A backslash or a dollar sign in the statement is printed, and never acts
 * as a command.
 */
import MarkdownIt, { type Token } from 'markdown-it';

const SPECIALS: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
};

/** Signs that pdfLaTeX does not know, each with its spelling in running text and in a verbatim block. */
const SIGNS: Readonly<Record<string, readonly [string, string]>> = {
  '−': ['$-$', '-'],
  '…': ['\\ldots{}', '...'],
  '→': ['$\\to$', '->'],
  '≤': ['$\\le$', '<='],
  '≥': ['$\\ge$', '>='],
  '≠': ['$\\ne$', '!='],
  '∈': ['$\\in$', 'in'],
  '∞': ['$\\infty$', 'inf'],
};

/** The LaTeX that opens and closes each HTML tag. */
const TAGS: Readonly<Record<string, readonly [string, string]>> = {
  p: ['', '\n\n'],
  h1: ['\\section*{', '}\n\n'],
  h2: ['\\section*{', '}\n\n'],
  ...Object.fromEntries(['h3', 'h4', 'h5', 'h6'].map((tag) => [tag, ['\\subsection*{', '}\n\n']])),
  strong: ['\\textbf{', '}'],
  em: ['\\emph{', '}'],
  ul: ['\\begin{itemize}\n', '\\end{itemize}\n\n'],
  ol: ['\\begin{enumerate}\n', '\\end{enumerate}\n\n'],
  li: ['\\item{} ', ''],
  blockquote: ['\\begin{quote}\n', '\\end{quote}\n\n'],
  table: ['', '\\end{tabular}\n\n'],
  tr: ['{}', ' \\\\\n'],
};

export function latexStatement(title: string, markdown: string): string {
  const plain = title.replace(/\s+/g, ' ').trim();
  const body = new MarkdownIt({ html: false }).parse(markdown, {}).map(latexOf).join('');
  return `%% plainproblemname: ${plain}\n\\problemname{${escape(plain)}}\n\n${body.trim()}\n`;
}

function latexOf(token: Token, index: number, tokens: readonly Token[]): string {
  switch (token.type) {
    case 'inline':
    case 'image':
      return (token.children ?? []).map(latexOf).join('');
    case 'text':
      return escape(token.content);
    case 'code_inline':
      return `\\texttt{${escape(token.content)}}`;
    case 'code_block':
    case 'fence': {
      const text = [...token.content].map((character) => SIGNS[character]?.[1] ?? character).join('');
      return `\\begin{verbatim}\n${text.trimEnd().replaceAll('\\end{', '\\end {')}\n\\end{verbatim}\n\n`;
    }
    case 'softbreak':
      return '\n';
    case 'hardbreak':
      return '\\newline{}\n';
    case 'link_close': {
      const opening = tokens.slice(0, index).findLast(({ type }) => type === 'link_open');
      return opening?.markup === 'autolink' ? '' : ` (${escape(String(opening?.attrGet('href')))})`;
    }
    case 'table_open': {
      const end = tokens.findIndex(({ type }, at) => at > index && type === 'tr_close');
      const columns = tokens.slice(index, end).filter(({ type }) => type === 'th_open');
      return `\\begin{tabular}{${'l'.repeat(columns.length)}}\n`;
    }
    case 'th_open':
    case 'td_open':
      return tokens[index - 1]?.type === 'tr_open' ? '' : ' & ';
    default:
      return TAGS[token.tag]?.[token.nesting === 1 ? 0 : 1] ?? '';
  }
}

function escape(text: string): string {
  const escaped = (sign: string) =>
    '#$%&_{}'.includes(sign) ? `\\${sign}` : (SPECIALS[sign] ?? SIGNS[sign]?.[0] ?? sign);
  return [...text].map(escaped).join('');
}
