import type { ReactNode } from 'react';
import type { Tone } from './Badge.js';

export function Notice(props: { tone: Tone; action?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className={`notice ${props.tone}`} role={props.tone === 'bad' ? 'alert' : 'status'}>
      <div>{props.children}</div>
      {props.action}
    </div>
  );
}
