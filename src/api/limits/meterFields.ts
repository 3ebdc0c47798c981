import {
  defaultFieldResolver,
  type FieldNode,
  getNullableType,
  type GraphQLField,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  isIntrospectionType,
  isListType,
  isObjectType,
  Kind,
  type SelectionNode,
} from 'graphql';
import type { Context } from '../../services/context.js';
import { fieldCosts } from './fieldCosts.js';

type Field = GraphQLField<unknown, Context>;

/** Makes costly fields and all lists charge the operation, before the work that they stand for is done. */
export function meterFields(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || isIntrospectionType(type)) continue;
    for (const field of Object.values(type.getFields())) {
      const cost = fieldCosts[`${type.name}.${field.name}`];
      if (cost) chargeEachCall(field, cost);
      if (isListType(getNullableType(field.type))) chargeEachItem(field);
    }
  }
}

function chargeEachCall(field: Field, cost: number): void {
  const { resolve = defaultFieldResolver } = field;
  field.resolve = (parent, args, context, info) => {
    context.spend(cost);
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
      return count + Number(selection.kind === Kind.FIELD) + countIn(selectionSet?.selections);
    }, 0);

  let total = 0;
  for (const node of fieldNodes) {
    if (!valueCounts.has(node)) valueCounts.set(node, countIn(node.selectionSet?.selections) || 1);
    total += valueCounts.get(node)!;
  }
  return total;
}
