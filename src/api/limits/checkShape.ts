import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  GraphQLError,
  Kind,
  type SelectionSetNode,
} from 'graphql';
import type { Limits } from '../../services/config.js';

/** Validation compares fields of one name in pairs, so its time grows with the square of this. */
const MAX_REPEATS = 50;
/** So does the time to report duplicates among a field's arguments or an operation's variables. */
const MAX_ARGUMENTS = 100;

/**
 * Throws if a document is too deep or too wide, with its fragments written out. It comes before
 * validation, trusts nothing, and stops at the first limit, so its own time is bounded.
 */
export function checkShape(document: DocumentNode, { maxDepth, maxAliases, maxFields }: Limits): void {
  const fragments = fragmentsOf(document);
  const reached = new Set<unknown>();
  const open = new Set<unknown>();
  const repeats = new Map<string, number>();
  let fields = 0;
  let aliases = 0;

  function walk(selectionSet: SelectionSetNode | undefined, path: string, depth: number): void {
    // A cycle of fragments is for validation to report.
    if (!selectionSet || open.has(selectionSet)) return;
    reached.add(selectionSet);
    open.add(selectionSet);
    for (const selection of selectionSet.selections) {
      if (++fields > maxFields) refuse(`has more than ${maxFields} fields`);
      checkArguments(selection);
      if (selection.kind !== Kind.FIELD) {
        const fragment =
          selection.kind === Kind.FRAGMENT_SPREAD ? fragments.get(selection.name.value) : selection;
        walk(fragment?.selectionSet, path, depth);
        continue;
      }
      const fieldPath = `${path}.${(selection.alias ?? selection.name).value}`;
      repeats.set(fieldPath, (repeats.get(fieldPath) ?? 0) + 1);
      if (repeats.get(fieldPath)! > MAX_REPEATS) refuse(`repeats a field more than ${MAX_REPEATS} times`);
      if (selection.alias && ++aliases > maxAliases) refuse(`has more than ${maxAliases} aliases`);
      if (depth > maxDepth) refuse(`has a depth of more than ${maxDepth}`);
      // Introspection unwraps a type through a long chain of `ofType`, which leads nowhere else.
      walk(selection.selectionSet, fieldPath, selection.name.value === 'ofType' ? depth : depth + 1);
    }
    open.delete(selectionSet);
  }

  for (const kind of [Kind.OPERATION_DEFINITION, Kind.FRAGMENT_DEFINITION]) {
    document.definitions.forEach((definition, index) => {
      if (definition.kind !== kind || !('selectionSet' in definition)) return;
      checkArguments(definition);
      if ((definition.variableDefinitions?.length ?? 0) > maxFields)
        refuse(`has more than ${maxFields} variables`);
      if (!reached.has(definition.selectionSet)) walk(definition.selectionSet, String(index), 1);
    });
  }
}

export function fragmentsOf({ definitions }: DocumentNode): Map<string, FragmentDefinitionNode> {
  const fragments = definitions.filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION);
  return new Map(fragments.map((fragment) => [fragment.name.value, fragment]));
}

function checkArguments(node: Pick<FieldNode, 'arguments' | 'directives'>): void {
  const count = [node, ...(node.directives ?? [])].reduce(
    (sum, part) => sum + (part.arguments?.length ?? 0),
    0,
  );
  if (count > MAX_ARGUMENTS) refuse(`gives a field more than ${MAX_ARGUMENTS} arguments`);
}

function refuse(fault: string): never {
  throw new GraphQLError(`The query ${fault}, which is the limit.`, { extensions: { code: 'TOO_COMPLEX' } });
}
