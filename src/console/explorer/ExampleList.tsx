import type { ReactNode } from 'react';
import { examples } from '../generated/examples.js';
import { Badge } from '../ui/Badge.js';

export type Example = (typeof examples)[number];

export function ExampleList({
  chosen,
  onChoose,
}: {
  chosen: Example;
  onChoose: (example: Example) => void;
}): ReactNode {
  const topics = [...new Set(examples.map(({ topic }) => topic))];
  return (
    <nav className="examples" aria-label="Examples">
      {topics.map((topic) => (
        <section key={topic}>
          <h3>{topic.replace(/[A-Z]/g, ' $&').toLowerCase()}</h3>
          {examples
            .filter((example) => example.topic === topic)
            .map((example) => (
              <button key={example.name} aria-current={example === chosen} onClick={() => onChoose(example)}>
                {example.name}{' '}
                {example.operation !== 'query' && (
                  <Badge tone={example.operation === 'mutation' ? 'warning' : 'info'}>
                    {example.operation}
                  </Badge>
                )}
              </button>
            ))}
        </section>
      ))}
    </nav>
  );
}
