/**
 * The stored form of values that are mostly typed arrays. One block for each period is far cheaper
 * than a row for each region. Deflated, it holds:
 *
 *     uint32 format | uint32 length of the JSON | JSON | the arrays, each at a multiple of 8 bytes
 *
 * All numbers are little-endian. In the JSON, an array is `{"$array": [type, offset, length]}`.
 */
import { endianness } from 'node:os';
import { promisify } from 'node:util';
import { constants, deflateRawSync, inflateRaw, inflateRawSync } from 'node:zlib';
import type { Fleet } from '../../dispatch/case.js';
import type { PeriodInputs } from '../../dispatch/periodInputs.js';
import type { Strategy } from '../../dispatch/strategy.js';

const FORMAT = 1;
const HEADER_BYTES = 8;
/** Below this, a trip to another thread takes longer than the work. */
const MOST_BYTES_INFLATED_IN_PLACE = 16_384;
const ARRAY_TYPES = { float64: Float64Array, uint32: Uint32Array };

type PackedArray = [type: keyof typeof ARRAY_TYPES, offset: number, length: number];
export type Packed = Uint8Array<ArrayBuffer>;

/** The names are left to the fleet, which many strategies share. */
export function packStrategy({ derNames, ...strategy }: Strategy): Packed {
  return pack(strategy);
}

export async function unpackStrategy(packed: Uint8Array, { ders }: Fleet): Promise<Strategy> {
  return { ...(await unpack<Omit<Strategy, 'derNames'>>(packed)), derNames: namesOf(ders) };
}

export const packInputs: (inputs: PeriodInputs) => Packed = pack;
export const unpackInputs: (packed: Uint8Array) => Promise<PeriodInputs> = unpack;

const namesByDers = new WeakMap<Fleet['ders'], string[]>();

function namesOf(ders: Fleet['ders']): string[] {
  const names = namesByDers.get(ders) ?? ders.map((der) => der.name);
  namesByDers.set(ders, names);
  return names;
}

function pack(value: object): Packed {
  const blocks: Buffer[] = [];
  let offset = 0;
  const json = JSON.stringify(value, (_key, part: unknown) => {
    if (!(part instanceof Float64Array || part instanceof Uint32Array)) return part;
    const $array: PackedArray = [part instanceof Float64Array ? 'float64' : 'uint32', offset, part.length];
    const block = Buffer.alloc(padded(part.byteLength));
    block.set(new Uint8Array(part.buffer, part.byteOffset, part.byteLength));
    blocks.push(swapIfBigEndian(block, part.BYTES_PER_ELEMENT));
    offset += block.length;
    return { $array };
  });

  const jsonBytes = Buffer.byteLength(json);
  const head = Buffer.alloc(padded(HEADER_BYTES + jsonBytes));
  head.writeUInt32LE(FORMAT, 0);
  head.writeUInt32LE(jsonBytes, 4);
  head.write(json, HEADER_BYTES);
  // A copy of its own, since a Buffer may be a view of a larger one, all of which would cross threads.
  return new Uint8Array(deflateRawSync(Buffer.concat([head, ...blocks]), { level: constants.Z_BEST_SPEED }));
}

async function unpack<Value>(packed: Uint8Array): Promise<Value> {
  const bytes =
    packed.length > MOST_BYTES_INFLATED_IN_PLACE
      ? await promisify(inflateRaw)(packed, { chunkSize: 4 * packed.length })
      : inflateRawSync(packed);
  const format = bytes.readUInt32LE(0);
  if (format !== FORMAT) throw new RangeError(`Stored format ${format} is newer than this version reads.`);

  const jsonEnd = HEADER_BYTES + bytes.readUInt32LE(4);
  const arrays = bytes.subarray(padded(jsonEnd));
  return JSON.parse(bytes.toString('utf8', HEADER_BYTES, jsonEnd), (_key, part) => {
    if (!part?.$array) return part;
    const [type, offset, length] = part.$array as PackedArray;
    const array = new ARRAY_TYPES[type](length);
    const target = Buffer.from(array.buffer);
    arrays.copy(target, 0, offset, offset + array.byteLength);
    swapIfBigEndian(target, array.BYTES_PER_ELEMENT);
    return array;
  });
}

function padded(byteLength: number): number {
  return Math.ceil(byteLength / 8) * 8;
}

function swapIfBigEndian(bytes: Buffer, width: number): Buffer {
  if (endianness() === 'LE') return bytes;
  return width === 8 ? bytes.swap64() : bytes.swap32();
}
