// Writes operations from the schema, so that the access tests need no query of their own.
import {
  getNamedType,
  getNullableType,
  type GraphQLField,
  type GraphQLInputType,
  type GraphQLObjectType,
  type GraphQLOutputType,
  isInputObjectType,
  isIntrospectionType,
  isListType,
  isObjectType,
  isRequiredArgument,
} from 'graphql';
import { createSchema } from '../../src/api/schema.js';

export type Field = GraphQLField<unknown, unknown>;
export type Path = (string | number)[];

const schema = createSchema();
const rootTypes = [schema.getQueryType()!, schema.getMutationType()!, schema.getSubscriptionType()!];
const fieldsOf = (type: GraphQLObjectType): Field[] => Object.values(type.getFields());

export const roots = rootTypes.flatMap((type) =>
  fieldsOf(type).map((field) => ({ kind: type.name.toLowerCase(), name: field.name, field })),
);

/** The fields below the roots that take an id. */
export const nestedFieldsWithIds = Object.values(schema.getTypeMap())
  .filter((type) => isObjectType(type) && !isIntrospectionType(type) && !rootTypes.includes(type))
  .flatMap((type) =>
    fieldsOf(type as GraphQLObjectType).map((field) => ({ type: type.name, name: field.name, field })),
  )
  .filter(({ field }) => idPaths(field).length > 0);

/** Where a field's arguments hold ids, however deep. One item stands for a whole list. */
export function idPaths({ args }: Field): Path[] {
  function inside(wrapped: GraphQLInputType, path: Path): Path[] {
    const type = getNullableType(wrapped);
    if (isListType(type)) return inside(type.ofType, [...path, 0]);
    if (!isInputObjectType(type)) return type.name === 'ID' ? [path] : [];
    return Object.values(type.getFields()).flatMap((field) => inside(field.type, [...path, field.name]));
  }
  return args.flatMap(({ name, type }) => inside(type, [name]));
}

export function valueAt(value: unknown, path: Path) {
  return path.reduce((inner, key) => inner?.[key], value);
}

export function withValueAt(outer: unknown, [key, ...rest]: Path, value: unknown) {
  if (key === undefined) return value;
  const copy = typeof key === 'number' ? [...(outer ?? [])] : { ...outer };
  return Object.assign(copy, { [key]: withValueAt(outer?.[key], rest, value) });
}

/** Every field that needs no argument, down to a depth. */
function selectAll(wrapped: GraphQLOutputType, depth: number): string {
  const type = getNamedType(wrapped);
  if (!isObjectType(type)) return '';
  const selections = fieldsOf(type)
    .filter((field) => !field.args.some(isRequiredArgument))
    .filter((field) => depth > 1 || !isObjectType(getNamedType(field.type)))
    .map((field) => `${field.name} ${selectAll(field.type, depth - 1)}`);
  return `{ __typename ${selections.join(' ')} }`;
}

/** An operation that gives each of `args` as a variable. `around` puts the field into its parents. */
export function operationFor(
  kind: string,
  field: Field,
  args: object,
  depth: number,
  around = (text: string) => text,
) {
  const given = field.args.filter(({ name }) => name in args);
  const list = (items: string[]) => (items.length > 0 ? `(${items.join(', ')})` : '');
  const call = `answer: ${field.name}${list(given.map(({ name }) => `${name}: $${name}`))}`;
  const parameters = list(given.map(({ name, type }) => `$${name}: ${type}`));
  return `${kind} ${parameters} { ${around(`${call} ${selectAll(field.type, depth)}`)} }`;
}
