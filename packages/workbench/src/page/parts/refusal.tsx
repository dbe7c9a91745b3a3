import type { JSX } from 'preact';
import type { Refusal } from '../../protocol.js';
import type { Session } from '../session.js';

export function RefusalNotice({ session, refusal }: { session: Session; refusal: Refusal }): JSX.Element {
  return (
    <div class="message">
      <p role="alert" id="refusal">
        {refusal.message}
      </p>
      {refusal.remedies.map(({ meaning, options }) => (
        <button onClick={() => session.setOptions(options)}>Read it so, {meaning}</button>
      ))}
    </div>
  );
}
