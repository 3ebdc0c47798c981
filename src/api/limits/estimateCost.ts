import {
  type DocumentNode,
  type FieldNode,
  getNamedType,
  type GraphQLNamedType,
  type GraphQLSchema,
  isObjectType,
  Kind,
  type OperationDefinitionNode,
  type SelectionSetNode,
} from 'graphql';
import { fragmentsOf } from './checkShape.js';
import { fieldCosts } from './fieldCosts.js';

type Variables = Record<string, unknown>;
export type CostEstimate = (variables: Variables) => number;

/** A constant, or a function of the variables where a page size is one of them. */
type Cost = number | CostEstimate;

const evaluate = (cost: Cost, variables: Variables): number =>
  typeof cost === 'number' ? cost : cost(variables);

function combine(a: Cost, b: Cost, operate: (a: number, b: number) => number): Cost {
  if (typeof a === 'number' && typeof b === 'number') return operate(a, b);
  return (variables) => operate(evaluate(a, variables), evaluate(b, variables));
}
const sum = (a: Cost, b: Cost): Cost => combine(a, b, (x, y) => x + y);
const product = (a: Cost, b: Cost): Cost => combine(a, b, (x, y) => x * y);

/**
 * What a valid operation asks for: 1 for each value, times the page sizes that it gives, plus the
 * declared costs. The lengths of other lists are only known when it runs, and are charged then.
 */
export function estimateCost(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
): CostEstimate {
  const fragments = fragmentsOf(document);

  function costOfSelections(
    selectionSet: SelectionSetNode | undefined,
    type?: GraphQLNamedType | null,
  ): Cost {
    const costs = (selectionSet?.selections ?? []).map((selection) => {
      if (selection.kind === Kind.FIELD) return costOfField(selection, type);
      const fragment =
        selection.kind === Kind.FRAGMENT_SPREAD ? fragments.get(selection.name.value)! : selection;
      const condition = fragment.typeCondition && schema.getType(fragment.typeCondition.name.value);
      return costOfSelections(fragment.selectionSet, condition ?? type);
    });
    return costs.reduce(sum, 0);
  }

  function costOfField(field: FieldNode, parent?: GraphQLNamedType | null): Cost {
    const type = isObjectType(parent) ? getNamedType(parent.getFields()[field.name.value]?.type) : undefined;
    const own = fieldCosts[`${parent?.name}.${field.name.value}`] ?? 1;
    return sum(own, product(pageSize(field), costOfSelections(field.selectionSet, type)));
  }

  function pageSize(field: FieldNode): Cost {
    const value = field.arguments?.find(({ name }) => name.value === 'first')?.value;
    if (value?.kind === Kind.INT) return atLeastOne(value.value);
    if (value?.kind !== Kind.VARIABLE) return 1;
    const name = value.name.value;
    const fallback = operation.variableDefinitions?.find(
      ({ variable }) => variable.name.value === name,
    )?.defaultValue;
    return (variables) => atLeastOne(variables[name] ?? (fallback?.kind === Kind.INT && fallback.value));
  }

  const cost = costOfSelections(operation.selectionSet, schema.getRootType(operation.operation));
  return (variables) => evaluate(cost, variables);
}

/** A negative or malformed size is refused later, and must not offset another field's cost. */
function atLeastOne(size: unknown): number {
  return (typeof size !== 'object' && Math.max(1, Number(size))) || 1;
}
