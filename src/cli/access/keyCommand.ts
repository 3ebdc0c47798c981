import { Command } from 'commander';
import { ROLES_BY_RANK } from '../../services/access/permissions.js';
import { choiceOption, parseNumber, repeated } from '../input/parseArguments.js';
import { formatTable } from '../output/formatTable.js';
import { tenantKey } from '../remote/keys.js';
import { readAllPages } from '../remote/readAllPages.js';
import { type Remote, sendRequest, USER_ERRORS } from '../remote/sendRequest.js';
import { printAnswer, remoteCommand, type RemoteOptions } from './remoteCommand.js';

interface ApiKey {
  id: string;
  name: string;
  prefix: string;
  role: string;
  vppIds: string[] | null;
  expiresAt: string | null;
  revokedAt: string | null;
}

interface IssuedKey {
  apiKey: ApiKey;
  apiKeySecret: string;
}

const KEY = 'id name prefix role vppIds createdAt expiresAt revokedAt';

const ISSUED = `apiKey { ${KEY} } apiKeySecret ${USER_ERRORS}`;

export function keyCommand(): Command {
  return new Command('key')
    .summary("manage a tenant's API keys")
    .description("Manages a tenant's API keys on a running server, with an admin's key in VPP_ATLAS_KEY.")
    .addCommand(remoteCommand('list', 'list the keys, revoked ones included').action(list))
    .addCommand(
      remoteCommand('create', 'create a key, and print its secret')
        .argument('<name>', 'what the key is for')
        .addOption(choiceOption('--role <role>', 'what it may do', ROLES_BY_RANK).makeOptionMandatory())
        .option('--vpp <id>', 'confine it to this VPP; repeatable', repeated(String))
        .option('--expires-at <time>', 'when it stops working, such as 2027-12-31T00:00Z')
        .action(create),
    )
    .addCommand(
      remoteCommand('rotate', 'replace a key by a new one with the same rights')
        .argument('<id>', "the key's id")
        .option('--grace-seconds <seconds>', 'how long the old key goes on working', parseNumber, 0)
        .action(rotate),
    )
    .addCommand(
      remoteCommand('revoke', 'stop a key from working').argument('<id>', "the key's id").action(revoke),
    );
}

function asTenant({ server }: RemoteOptions): Remote {
  return { server, key: tenantKey() };
}

async function list(options: RemoteOptions): Promise<void> {
  const keys = await readAllPages<ApiKey>(asTenant(options), 'apiKeys', KEY);
  const rows = keys.map(({ id, name, prefix, role, vppIds, expiresAt, revokedAt }) => [
    id,
    name,
    `${prefix}…`,
    role,
    vppIds?.join(' ') ?? 'all',
    revokedAt ? `revoked ${revokedAt}` : (expiresAt ?? 'never'),
  ]);
  printAnswer(options, keys, formatTable(['id', 'name', 'secret', 'role', 'VPPs', 'ends'], rows));
}

async function create(
  name: string,
  options: RemoteOptions & { role: string; vpp?: string[]; expiresAt?: string },
): Promise<void> {
  const input = { name, role: options.role, vppIds: options.vpp, expiresAt: options.expiresAt };
  const query = `mutation ($input: ApiKeyCreateInput!) { payload: apiKeyCreate(input: $input) { ${ISSUED} } }`;
  printIssued(options, await sendRequest(asTenant(options), query, { input }));
}

async function rotate(id: string, options: RemoteOptions & { graceSeconds: number }): Promise<void> {
  const query = `mutation ($id: ID!, $graceSeconds: Int!) {
    payload: apiKeyRotate(id: $id, graceSeconds: $graceSeconds) { ${ISSUED} }
  }`;
  printIssued(
    options,
    await sendRequest(asTenant(options), query, { id, graceSeconds: options.graceSeconds }),
  );
}

async function revoke(id: string, options: RemoteOptions): Promise<void> {
  const query = `mutation ($id: ID!) { payload: apiKeyRevoke(id: $id) { apiKey { ${KEY} } ${USER_ERRORS} } }`;
  printAnswer(options, await sendRequest(asTenant(options), query, { id }), `Revoked the key ${id}.`);
}

function printIssued(options: RemoteOptions, issued: IssuedKey): void {
  const text = `Created the key ${issued.apiKey.id}. Its secret is shown only now:\n${issued.apiKeySecret}`;
  printAnswer(options, issued, text);
}
