import {
  getNamedType,
  type GraphQLArgument,
  type GraphQLNamedType,
  type GraphQLSchema,
  type GraphQLType,
  isEnumType,
} from 'graphql';
import { type ReactNode, useState } from 'react';

interface Member {
  name: string;
  description?: string | null;
  type?: GraphQLType;
  args?: readonly GraphQLArgument[];
}

export function SchemaBrowser({ schema }: { schema: GraphQLSchema }): ReactNode {
  const [name, setName] = useState('Query');
  const type = schema.getType(name)!;
  const names = Object.keys(schema.getTypeMap()).filter((other) => !other.startsWith('__'));

  const describe = (members: readonly Member[]): ReactNode => (
    <ul>
      {members.map((member) => (
        <li key={member.name}>
          <code>{member.name}</code>{' '}
          {member.type && (
            <button className="link" onClick={() => setName(getNamedType(member.type)!.name)}>
              {String(member.type)}
            </button>
          )}
          <small>{member.description}</small>
          {member.args && describe(member.args)}
        </li>
      ))}
    </ul>
  );
  return (
    <>
      <select aria-label="Type" value={name} onChange={({ target }) => setName(target.value)}>
        {names.sort().map((option) => (
          <option key={option}>{option}</option>
        ))}
      </select>
      <div key={name} className="schema">
        <p>{type.description}</p>
        {describe(membersOf(type))}
      </div>
    </>
  );
}

function membersOf(type: GraphQLNamedType): readonly Member[] {
  if (isEnumType(type)) return type.getValues();
  return 'getFields' in type ? Object.values(type.getFields()) : [];
}
