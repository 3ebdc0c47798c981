import type { ReactNode } from 'react';
import { useLocation } from 'wouter';

interface Props {
  noun: string;
  previousPath?: string;
  nextPath?: string;
  children?: ReactNode;
}

export function Stepper({ noun, previousPath, nextPath, children }: Props): ReactNode {
  const [, navigate] = useLocation();
  const step = (label: string, sign: string, path?: string): ReactNode => (
    <button aria-label={label} title={label} disabled={!path} onClick={() => navigate(path!)}>
      {sign}
    </button>
  );
  return (
    <div className="stepper">
      {step(`Previous ${noun}`, '‹', previousPath)}
      {children}
      {step(`Next ${noun}`, '›', nextPath)}
    </div>
  );
}
