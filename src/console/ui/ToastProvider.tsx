import { createContext, type ReactNode, use, useEffect, useState } from 'react';
import type { Tone } from './Badge.js';

const SHOWN_MS = 8000;

interface Toast {
  text: string;
  tone?: Tone;
}

const ToastContext = createContext<(toast: Toast) => void>(() => {});

/** Confirms the outcome of an action for a few seconds. */
export function useToast(): (toast: Toast) => void {
  return use(ToastContext);
}

export function ToastProvider({ children }: { children: ReactNode }): ReactNode {
  const [toast, setToast] = useState<Toast>();
  useEffect(() => {
    const timer = setTimeout(() => setToast(undefined), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [toast]);
  return (
    <ToastContext value={setToast}>
      {children}
      <div role="status">{toast && <p className={`toast ${toast.tone ?? 'good'}`}>{toast.text}</p>}</div>
    </ToastContext>
  );
}
