import { type ReactNode, useEffect, useRef } from 'react';
import { Link } from 'wouter';

interface Props {
  title: string;
  trail?: { label: string; path: string }[];
  /** Beside the title. */
  details?: ReactNode;
  children?: ReactNode;
}

export function PageHeader({ title, trail = [], details, children }: Props): ReactNode {
  // A new view starts at its top, for the eye and for the keyboard alike.
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    scrollTo(0, 0);
    heading.current!.focus();
  }, []);

  return (
    <header className="page-header">
      <title>{`${title} · vpp-atlas`}</title>
      {trail.length > 0 && (
        <nav aria-label="Breadcrumb">
          {trail.map(({ label, path }) => (
            <Link key={path} href={path}>
              {label}
            </Link>
          ))}
        </nav>
      )}
      <div className="tools">
        <h1 ref={heading} tabIndex={-1}>
          {title}
        </h1>
        {details}
      </div>
      <div className="tools">{children}</div>
    </header>
  );
}
