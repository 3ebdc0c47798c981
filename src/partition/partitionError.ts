/** A period that has no strategy, with the reason. */
export class PartitionError extends Error {
  override readonly name = 'PartitionError';
}
