import type { ReactNode } from 'react';
import { signIn } from '../client/session.js';
import { Field } from '../ui/Field.js';
import { Notice } from '../ui/Notice.js';

export function SignIn({ refusal }: { refusal?: string }): ReactNode {
  return (
    <main className="sign-in">
      <form className="card" action={(form) => signIn(String(form.get('key')).trim())}>
        <h1 className="brand">
          <img src="icon.svg" alt="" /> vpp-atlas
        </h1>
        {refusal && <Notice tone="bad">{refusal}</Notice>}
        <Field
          label="API key or token"
          hint="It is kept in this tab only. The demo prints its key when it starts."
        >
          <input name="key" type="password" autoComplete="current-password" required autoFocus />
        </Field>
        <button className="primary">Sign in</button>
      </form>
    </main>
  );
}
