import { Command } from 'commander';
import { serverOption } from '../remote/serverOption.js';

export interface RemoteOptions {
  server: string;
  json?: boolean;
}

/** A command that asks a running server. */
export function remoteCommand(name: string, description: string): Command {
  return new Command(name)
    .description(description)
    .addOption(serverOption())
    .option('--json', 'print the answer as JSON');
}

export function printAnswer({ json }: RemoteOptions, answer: object, text: string): void {
  console.log(
    json ? JSON.stringify(answer, (key, value) => (key === 'userErrors' ? undefined : value)) : text,
  );
}
