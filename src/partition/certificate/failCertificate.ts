import { PartitionError } from '../partitionError.js';

export function failCertificate(reason: string): never {
  throw new PartitionError(`The solver's result failed its certificate: ${reason}.`);
}
