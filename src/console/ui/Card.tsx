import type { ReactNode } from 'react';

interface Props {
  title: string;
  tools?: ReactNode;
  className?: string;
  /** What it shows is about to be replaced. */
  isBusy?: boolean;
  children: ReactNode;
}

export function Card({ title, tools, className = '', isBusy, children }: Props): ReactNode {
  return (
    <section className={`card ${className}`} aria-label={title} aria-busy={isBusy}>
      <header>
        <h2>{title}</h2>
        <div className="tools">{tools}</div>
      </header>
      {children}
    </section>
  );
}
