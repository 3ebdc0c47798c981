#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { keyCommand } from './access/keyCommand.js';
import { tenantCommand } from './access/tenantCommand.js';
import { importCommand } from './import/importCommand.js';
import { networkCommand } from './network/networkCommand.js';
import { profileCommand } from './profile/profileCommand.js';
import { serveCommand } from './serve/serveCommand.js';
import { solveCommand } from './solve/solveCommand.js';
import { uploadCommand } from './upload/uploadCommand.js';
import { reportFailure } from './reportFailure.js';

const { version, description } = createRequire(import.meta.url)('../../package.json');

const program = new Command('vpp-atlas')
  .description(description)
  .version(version)
  .showHelpAfterError('(add --help for the options)');

// A command's file only declares it. Its action imports the code that does the work, so that each
// command starts quickly and `solve` never loads the database's modules.
program.addCommand(serveCommand());
program.addCommand(solveCommand());
program.addCommand(networkCommand());
program.addCommand(profileCommand());
program.addCommand(importCommand());
program.addCommand(uploadCommand());
program.addCommand(tenantCommand());
program.addCommand(keyCommand());
for (const command of program.commands) command.showHelpAfterError('(add --help for the options)');

// A reader such as `head` may close the pipe before we have written everything.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

await program.parseAsync().catch(reportFailure);
