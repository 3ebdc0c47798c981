import { lookup } from 'node:dns';
import type { LookupFunction } from 'node:net';
import ipaddr from 'ipaddr.js';

const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');

export const PRIVATE_TARGET = 'leads to a private or loopback address, which this server does not allow.';

export function isPublicAddress(text: string): boolean {
  const address = ipaddr.process(text);
  return address.range() === 'unicast' && (address.kind() === 'ipv4' || address.match(GLOBAL_IPV6));
}

/** What the URL alone gives away. `URL` has already rewritten such spellings as 0x7f.1 and 2130706433. */
export function namesPrivateHost({ hostname }: URL): boolean {
  const host = hostname.replace(/^\[|\]$/g, '');
  return ipaddr.isValid(host) ? !isPublicAddress(host) : /(^|\.)localhost\.?$/.test(host);
}

/** Checks the very addresses that are connected to, since a name may resolve differently each time. */
export const lookUpPublic: LookupFunction = (hostname, options, callback) => {
  lookup(hostname, { ...options, all: true }, (error, found) => {
    if (error) return callback(error, []);
    if (!found.every(({ address }) => isPublicAddress(address))) {
      return callback(new Error(`The URL ${PRIVATE_TARGET}`), []);
    }
    return options.all ? callback(null, found) : callback(null, found[0].address, found[0].family);
  });
};
