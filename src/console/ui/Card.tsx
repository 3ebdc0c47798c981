import type { ReactNode } from 'react';

interface Props {
  title: string;
  tools?: ReactNode;
  className?: string;
  children: ReactNode;
}

export function Card({ title, tools, className = '', children }: Props): ReactNode {
  return (
    <section className={`card ${className}`} aria-label={title}>
      <header>
        <h2>{title}</h2>
        <div className="tools">{tools}</div>
      </header>
      {children}
    </section>
  );
}
