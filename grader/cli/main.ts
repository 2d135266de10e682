#!/usr/bin/env node
/** The `flowjudge` executable. */
import { runCommandLine } from './command-line.js';

await runCommandLine(process.argv.slice(2));
