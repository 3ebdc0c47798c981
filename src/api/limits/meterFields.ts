import {
  defaultFieldResolver,
  type FieldNode,
  getNullableType,
  type GraphQLArgument,
  type GraphQLField,
  GraphQLID,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  GraphQLString,
  isIntrospectionType,
  isLeafType,
  isListType,
  isObjectType,
  Kind,
  type SelectionNode,
} from 'graphql';
import type { Context } from '../../services/context.js';
import { argumentsCost } from './argumentsCost.js';
import { fieldCosts } from './fieldCosts.js';

const LITERAL_CHARACTERS_PER_COST = 32;

type Field = GraphQLField<unknown, Context>;

/** Makes costly fields, arguments and lists charge the operation, before the work that they stand for. */
export function meterFields(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || isIntrospectionType(type)) continue;
    for (const field of Object.values(type.getFields())) {
      const cost = fieldCosts[`${type.name}.${field.name}`];
      if (cost || field.args.some(canBeLong)) chargeEachCall(field, cost);
      if (isListType(getNullableType(field.type))) chargeEachItem(field);
    }
  }
}

function canBeLong({ type }: GraphQLArgument): boolean {
  const nullable = getNullableType(type);
  return !isLeafType(nullable) || nullable === GraphQLString || nullable === GraphQLID;
}

function chargeEachCall(field: Field, cost = 0): void {
  const { resolve = defaultFieldResolver } = field;
  field.resolve = (parent, args, context, info) => {
    // This comes first, so that nothing is measured once the budget is gone.
    context.spend(cost);
    context.spend(argumentsCost(args));
    return resolve(parent, args, context, info);
  };
}

function chargeEachItem(field: Field): void {
  const { resolve = defaultFieldResolver } = field;
  field.resolve = (parent, args, context, info) => {
    const charge = (list: unknown): unknown => {
      context.spend(((list as ArrayLike<unknown> | null)?.length ?? 0) * valuesPerItem(info));
      return list;
    };
    const result = resolve(parent, args, context, info);
    return result instanceof Promise ? result.then(charge) : charge(result);
  };
}

const valueCounts = new WeakMap<FieldNode, number>();

function valuesPerItem({ fieldNodes, fragments }: GraphQLResolveInfo): number {
  const countIn = (selections: readonly SelectionNode[] = []): number =>
    selections.reduce((count, selection) => {
      const { selectionSet } =
        selection.kind === Kind.FRAGMENT_SPREAD ? fragments[selection.name.value] : selection;
      return (
        count +
        (selection.kind === Kind.FIELD ? 1 + literalsCost(selection) : 0) +
        countIn(selectionSet?.selections)
      );
    }, 0);

  let total = 0;
  for (const node of fieldNodes) {
    if (!valueCounts.has(node)) valueCounts.set(node, countIn(node.selectionSet?.selections) || 1);
    total += valueCounts.get(node)!;
  }
  return total;
}

/** Arguments that are written out in the query are read anew for each item, before any resolver runs. */
function literalsCost({ arguments: args = [] }: FieldNode): number {
  const characters = args.reduce((sum, { value: { loc } }) => sum + (loc ? loc.end - loc.start : 0), 0);
  return Math.floor(characters / LITERAL_CHARACTERS_PER_COST);
}
