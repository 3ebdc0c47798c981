import { Command } from 'commander';
import { formatTable } from '../output/formatTable.js';
import { rootKey } from '../remote/keys.js';
import { readAllPages } from '../remote/readAllPages.js';
import { type Remote, sendRequest, USER_ERRORS } from '../remote/sendRequest.js';
import { dataDirOption } from '../serve/serveCommand.js';
import { printAnswer, remoteCommand, type RemoteOptions } from './remoteCommand.js';

interface Options extends RemoteOptions {
  dataDir: string;
}

interface Tenant {
  id: string;
  name: string;
  createdAt: string;
}

const TENANT = 'id name createdAt';

export function tenantCommand(): Command {
  const subcommand = (name: string, description: string): Command =>
    remoteCommand(name, description).addOption(dataDirOption());
  return new Command('tenant')
    .summary("manage a server's tenants")
    .description(
      "Manages a running server's tenants. The root key is VPP_ATLAS_ROOT_KEY, or else read from the data folder.",
    )
    .addCommand(subcommand('list', 'list the tenants').action(list))
    .addCommand(
      subcommand('create', 'create a tenant, and print its first key')
        .argument('<name>', "the aggregator's name")
        .action(create),
    )
    .addCommand(
      subcommand('rename', 'rename a tenant')
        .argument('<id>', "the tenant's id")
        .argument('<name>', 'its new name')
        .action(rename),
    )
    .addCommand(
      subcommand('delete', 'delete a tenant and all of its data, for good')
        .argument('<id>', "the tenant's id")
        .requiredOption('--yes', 'confirm that it cannot be undone')
        .action(remove),
    );
}

function asRoot({ server, dataDir }: Options): Remote {
  return { server, key: rootKey(dataDir) };
}

async function list(options: Options): Promise<void> {
  const tenants = await readAllPages<Tenant>(asRoot(options), 'tenants', TENANT);
  const rows = tenants.map(({ id, name, createdAt }) => [id, name, createdAt]);
  printAnswer(options, tenants, formatTable(['id', 'name', 'created'], rows));
}

async function create(name: string, options: Options): Promise<void> {
  const answer = await sendRequest<{ tenant: Tenant; apiKeySecret: string }>(
    asRoot(options),
    `mutation ($name: String!) { payload: tenantCreate(name: $name) { tenant { ${TENANT} } apiKeySecret ${USER_ERRORS} } }`,
    { name },
  );
  const text = `Created the tenant ${answer.tenant.id}. Its admin key is shown only now:\n${answer.apiKeySecret}`;
  printAnswer(options, answer, text);
}

async function rename(id: string, name: string, options: Options): Promise<void> {
  const answer = await sendRequest<object>(
    asRoot(options),
    `mutation ($id: ID!, $name: String!) { payload: tenantUpdate(id: $id, name: $name) { tenant { ${TENANT} } ${USER_ERRORS} } }`,
    { id, name },
  );
  printAnswer(options, answer, `Renamed the tenant ${id}.`);
}

async function remove(id: string, options: Options): Promise<void> {
  const answer = await sendRequest<object>(
    asRoot(options),
    `mutation ($id: ID!) { payload: tenantDelete(id: $id) { deletedId ${USER_ERRORS} } }`,
    { id },
  );
  printAnswer(options, answer, `Deleted the tenant ${id}.`);
}
