import { createContext, type JSX } from 'preact';
import { useContext, useEffect, useRef, useState } from 'preact/hooks';
import type { Session } from './session.js';

export const SessionContext = createContext<Session | undefined>(undefined);

type Typing = JSX.TargetedEvent<HTMLInputElement>;

interface DraftProps {
  value: string;
  onInput(event: Typing): void;
  onChange(): void;
  onBlur(): void;
}

/**
 * The props of an input whose text takes effect on Enter or on leaving it, since half of such a text is seldom valid.
 * The session hears of the text meanwhile, so that it can dim the results, and commit it before a run or a download.
 */
export function useDraft(text: string, onCommit: (text: string) => void): DraftProps {
  const session = useContext(SessionContext)!;
  const [shown, setShown] = useState<string>();
  const pending = useRef<string>();
  const end = (): void => {
    if (pending.current === undefined) return;
    pending.current = undefined;
    setShown(undefined);
    session.draft();
  };
  const commit = (): void => {
    if (pending.current !== undefined && pending.current !== text) onCommit(pending.current);
    end();
  };
  useEffect(() => end, []);
  return {
    value: shown ?? text,
    onInput({ currentTarget: { value } }) {
      pending.current = value;
      setShown(value);
      session.draft(commit);
    },
    onChange: commit,
    onBlur: commit,
  };
}
