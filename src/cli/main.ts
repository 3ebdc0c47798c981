#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { reportFailure } from './reportFailure.js';

const { version, description } = createRequire(import.meta.url)('../../package.json');

const program = new Command('vpp-atlas')
  .description(description)
  .version(version)
  .showHelpAfterError('(add --help for the options)');

// A command's file only declares it. Its action imports the code that does the work, so that each
// command starts quickly and `solve` never loads the database's modules.

// A reader such as `head` may close the pipe before we have written everything.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

await program.parseAsync().catch(reportFailure);
