import { Command, InvalidArgumentError, Option } from 'commander';

export const DEFAULT_PORT = 4000;

export interface ServeOptions {
  port?: number;
  host: string;
  dataDir: string;
  role: 'all' | 'api' | 'worker';
  demo?: boolean;
}

export function dataDirOption(): Option {
  return new Option('--data-dir <dir>', 'where the embedded database and the root key are kept')
    .default('.vpp-atlas')
    .env('VPP_ATLAS_DATA_DIR');
}

export function serveCommand(): Command {
  return new Command('serve')
    .summary('run the API, the console and the solver')
    .description(
      'Runs the GraphQL API, the console and the solver. It uses the PostgreSQL that DATABASE_URL names, ' +
        'or else runs one in the data folder. The root key is VPP_ATLAS_ROOT_KEY, or else made on the first start.',
    )
    .addOption(
      new Option(
        '--port <number>',
        `where to listen; 0 for any free port (default: ${DEFAULT_PORT}, a worker's 0)`,
      )
        .argParser(parsePort)
        .env('PORT'),
    )
    .addOption(
      new Option('--host <address>', 'the address to listen on').default('127.0.0.1').env('VPP_ATLAS_HOST'),
    )
    .addOption(dataDirOption())
    .addOption(
      new Option('--role <role>', 'what this process does').choices(['all', 'api', 'worker']).default('all'),
    )
    .option('--demo', 'add a demo tenant with two VPPs, for today and tomorrow')
    .action(async (options: ServeOptions) => {
      // graphql reads this as it loads, and skips slow development checks.
      process.env.NODE_ENV ??= 'production';
      const { serve } = await import('./serve.js');
      await serve(options);
    });
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('A port is a number up to 65535.');
  return Number(text);
}
