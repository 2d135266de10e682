/** Rewrites a shell command for PowerShell, which has no `<` and, in the version that comes with Windows, no `&&`. */

/** Quotes a word for PowerShell if it needs that. PowerShell splits a bare word at a comma, and an option at a dot. */
export function powerShellWord(word: string): string {
  const bare = /^(?:[\p{L}_.][\p{L}\p{N}_+=./-]*|-[\p{L}\p{N}_+=-]+)$/u.test(word);
  return bare ? word : inQuotes(word);
}

/** A quote inside is doubled. PowerShell takes curly quotes for quotes too. */
function inQuotes(text: string): string {
  return `'${text.replace(/['‘’‚‛]/g, '$&$&')}'`;
}

/** Translates what flowjudge writes for a POSIX shell: words from `shellWord`, `env`, `<` and `&&`. */
export function forPowerShell(command: string): string {
  const steps: { words: string[]; input?: string }[] = [{ words: [] }];
  const tokens = command.match(/(?:'[^']*'|\\'|[^\s'])+/g) ?? [];
  tokens.forEach((token, at) => {
    const word = token.replace(/'([^']*)'|\\(')/g, '$1$2');
    if (token === '&&') steps.push({ words: [] });
    else if (tokens[at - 1] === '<') steps.at(-1)!.input = word;
    else if (token !== '<') steps.at(-1)!.words.push(word);
  });
  return steps
    .map(({ words, input }) => {
      const [, name, value = ''] = (words[0] === 'env' && /^(\w+)=(.*)$/s.exec(words[1] ?? '')) || [];
      const line = words
        .slice(name ? 2 : 0)
        .map(powerShellWord)
        .join(' ');
      return [
        name && `$env:${name} = ${inQuotes(value)}; `,
        input && `Get-Content -LiteralPath ${powerShellWord(input)} | `,
        line.startsWith("'") ? `& ${line}` : line,
      ].join('');
    })
    .reduceRight((rest, step) => `${step}; if ($?) { ${rest} }`);
}
