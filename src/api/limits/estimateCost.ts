import {
  type DocumentNode,
  type FieldNode,
  getNamedType,
  type GraphQLNamedType,
  type GraphQLSchema,
  isObjectType,
  Kind,
  type OperationDefinitionNode,
  SchemaMetaFieldDef,
  type SelectionSetNode,
  TypeMetaFieldDef,
} from 'graphql';
import { fragmentsOf } from './checkShape.js';
import { fieldCosts } from './fieldCosts.js';

type Variables = Record<string, unknown>;
export type CostEstimate = (variables: Variables) => number;

/** A constant, or a function of the variables where a page size is one of them. */
type Cost = number | CostEstimate;

/** Introspection cannot be metered as it runs, so its lists are taken to have their usual lengths. */
const INTROSPECTED_LENGTHS: Record<string, number> = {
  '__Schema.types': 200,
  '__Type.fields': 5,
  '__Type.inputFields': 2,
  '__Type.enumValues': 2,
};
const META_FIELDS = [SchemaMetaFieldDef, TypeMetaFieldDef];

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
    const name = field.name.value;
    const definition =
      META_FIELDS.find((meta) => meta.name === name) ??
      (isObjectType(parent) ? parent.getFields()[name] : undefined);
    const coordinate = `${parent?.name}.${name}`;
    const length = INTROSPECTED_LENGTHS[coordinate] ?? pageSize(field);
    const costOfItem = costOfSelections(field.selectionSet, getNamedType(definition?.type));
    return sum(fieldCosts[coordinate] ?? 1, product(length, costOfItem));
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
