import { EditorState, type Extension, Prec } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { basicSetup } from 'codemirror';
import { type ReactNode, useEffect, useEffectEvent, useRef } from 'react';

interface Props {
  label: string;
  language: Extension;
  text: string;
  /** The editor is read-only without it. */
  onChange?: (text: string) => void;
  onRun: (cursor: number) => void;
}

export function Editor({ label, language, text, onChange, onRun }: Props): ReactNode {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const changed = useEffectEvent((typed: string) => onChange?.(typed));
  const run = useEffectEvent(({ state }: EditorView) => (onRun(state.selection.main.head), true));
  const isReadOnly = onChange === undefined;

  useEffect(() => {
    const extensions = [
      Prec.highest(keymap.of([{ key: 'Mod-Enter', run: (editor) => run(editor) }])),
      basicSetup,
      language,
      EditorView.lineWrapping,
      EditorState.readOnly.of(isReadOnly),
      EditorView.contentAttributes.of({ 'aria-label': label }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && changed(state.doc.toString())),
    ];
    const created = (view.current = new EditorView({ parent: parent.current!, extensions }));
    return () => created.destroy();
  }, [label, language, isReadOnly]);

  useEffect(() => {
    const { doc } = view.current!.state;
    if (doc.toString() !== text)
      view.current!.dispatch({ changes: { from: 0, to: doc.length, insert: text } });
  }, [text, label, language, isReadOnly]);

  return <div className="editor" ref={parent} />;
}
