import {
  defaultFieldResolver,
  getNamedType,
  GraphQLError,
  type GraphQLField,
  type GraphQLInputType,
  type GraphQLObjectType,
  type GraphQLSchema,
  isInputObjectType,
  isNonNullType,
  isObjectType,
} from 'graphql';
import type { UserError } from '../generated/resolvers.js';
import { MOST_ERRORS } from './formatError.js';

/** What a `DateTime` with no offset is read as. It never reaches a resolver. */
export class LocalTime {
  constructor(readonly text: string) {}
}

/**
 * A scalar can only fail the whole request. A missing offset is a user's slip, so a mutation lists each
 * one in its `userErrors` instead, and any other field fails with the first.
 */
export function refuseLocalTimes(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type)) continue;
    for (const field of Object.values(type.getFields())) {
      if (field.args.some((arg) => holdsTimes(arg.type))) guard(field, type === schema.getMutationType());
    }
  }
}

function holdsTimes(type: GraphQLInputType): boolean {
  const named = getNamedType(type);
  if (!isInputObjectType(named)) return named.name === 'DateTime';
  return Object.values(named.getFields()).some((field) => holdsTimes(field.type));
}

function guard(field: GraphQLField<unknown, unknown>, isMutation: boolean): void {
  const { resolve = defaultFieldResolver } = field;
  field.resolve = (parent, args, context, info) => {
    const userErrors: UserError[] = [];
    collect(args, [], userErrors);
    if (userErrors.length === 0) return resolve(parent, args, context, info);
    if (!isMutation)
      throw new GraphQLError(userErrors[0].message, { extensions: { code: 'BAD_USER_INPUT' } });
    // The only fields of a payload that may not be null are lists.
    const fields = Object.values((getNamedType(field.type) as GraphQLObjectType).getFields());
    return {
      ...Object.fromEntries(fields.map(({ name, type }) => [name, isNonNullType(type) ? [] : null])),
      userErrors,
    };
  };
}

function collect(value: object, path: string[], userErrors: UserError[]): void {
  for (const key in value) {
    const part: unknown = value[key as keyof object];
    if (
      typeof part !== 'object' ||
      part === null ||
      part instanceof Date ||
      userErrors.length === MOST_ERRORS
    )
      continue;
    const field = [...path, key];
    if (!(part instanceof LocalTime)) collect(part, field, userErrors);
    else {
      const message = `${field.join('.')} is ${part.text}, but a time needs its offset, such as Z or +02:00.`;
      userErrors.push({ code: 'INVALID_VALUE', field, message });
    }
  }
}
