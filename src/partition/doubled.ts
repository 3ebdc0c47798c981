/** A copy with twice the room. Long lists are typed arrays, since plain ones are slow to grow that large. */
export function doubled<List extends Float64Array | Int32Array>(list: List): List {
  const larger = new (list.constructor as new (length: number) => List)(2 * list.length + 8);
  larger.set(list);
  return larger;
}
