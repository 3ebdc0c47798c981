import { json } from '@codemirror/lang-json';
import { useQuery } from '@tanstack/react-query';
import { graphql } from 'cm6-graphql';
import {
  buildClientSchema,
  getIntrospectionQuery,
  type GraphQLSchema,
  type IntrospectionQuery,
} from 'graphql';
import { type ReactNode, useMemo, useState } from 'react';
import { FIXED } from '../client/fixedQueries.js';
import { request } from '../client/request.js';
import { useOperation } from '../client/useOperation.js';
import { examples } from '../generated/examples.js';
import { ExampleSubjectsDocument, type ExampleSubjectsQuery } from '../generated/operations.js';
import { Card } from '../ui/Card.js';
import { Choice } from '../ui/Choice.js';
import { Loaded, Loading } from '../ui/Loaded.js';
import { Editor } from './Editor.js';
import { type Example, ExampleList } from './ExampleList.js';
import { exampleVariables } from './exampleVariables.js';
import { SchemaBrowser } from './SchemaBrowser.js';
import { useRunner } from './useRunner.js';

const JSON_LANGUAGE = json();
const FIRST_EXAMPLE = examples.find(({ name }) => name === 'Allocation')!;

export function Explorer({ hasTenant }: { hasTenant: boolean }): ReactNode {
  const subjects = useOperation(ExampleSubjectsDocument, {}, { enabled: hasTenant });
  const schema = useQuery({
    queryKey: ['schema'],
    queryFn: async () =>
      buildClientSchema(await request<IntrospectionQuery, object>(getIntrospectionQuery(), {})),
    ...FIXED,
  });
  if (subjects.isLoading) return <Loading />;
  return <Loaded query={schema}>{(loaded) => <Panes schema={loaded} subjects={subjects.data} />}</Loaded>;
}

function Panes({ schema, subjects }: { schema: GraphQLSchema; subjects?: ExampleSubjectsQuery }): ReactNode {
  const [side, setSide] = useState<'EXAMPLES' | 'SCHEMA'>('EXAMPLES');
  const [example, setExample] = useState(FIRST_EXAMPLE);
  const [query, setQuery] = useState(example.query);
  const [variables, setVariables] = useState(() => exampleVariables(query, subjects));
  const { isRunning, status, results, run, stop } = useRunner();
  const language = useMemo(() => graphql(schema), [schema]);
  const output = useMemo(
    () => results.map((result) => JSON.stringify(result, null, 2)).join('\n'),
    [results],
  );

  const onRun = (cursor?: number): void => run(query, variables, cursor);
  function choose(chosen: Example): void {
    stop();
    setExample(chosen);
    setQuery(chosen.query);
    setVariables(exampleVariables(chosen.query, subjects));
  }

  const runButton = (
    <>
      <small>Ctrl+Enter</small>
      <button className="primary" onClick={() => (isRunning ? stop() : onRun())}>
        {isRunning ? 'Stop' : 'Run'}
      </button>
    </>
  );
  return (
    <div className="explorer">
      <title>API explorer · vpp-atlas</title>
      <aside className="card">
        <Choice
          label="Side panel"
          options={{ EXAMPLES: 'Examples', SCHEMA: 'Schema' }}
          value={side}
          onChange={setSide}
        />
        {side === 'EXAMPLES' ? (
          <ExampleList chosen={example} onChoose={choose} />
        ) : (
          <SchemaBrowser schema={schema} />
        )}
      </aside>
      <Card title="Operation" tools={runButton} className="operation">
        <Editor label="Operation text" language={language} text={query} onChange={setQuery} onRun={onRun} />
        <header>
          <h2>Variables</h2>
          <small>Operations run with your key. A mutation changes real data.</small>
        </header>
        <Editor
          label="Variables"
          language={JSON_LANGUAGE}
          text={variables}
          onChange={setVariables}
          onRun={() => onRun()}
        />
      </Card>
      <Card title="Result" tools={<small role="status">{status}</small>}>
        <Editor label="Result text" language={JSON_LANGUAGE} text={output} onRun={() => onRun()} />
      </Card>
    </div>
  );
}
