import type { Cells } from '@valvepoint/readers';
import { useEffect, useState } from 'preact/hooks';
import type { Data } from '../protocol.js';
import type { Session } from './session.js';

/** The file's unedited cells, fetched only once they are wanted, since a large case has a million. */
export function useCells(session: Session, data: Data | undefined, isWanted: boolean): Cells | undefined {
  const [fetched, setFetched] = useState<{ file: Data['file']; cells?: Cells }>();
  useEffect(() => {
    if (!isWanted || !data) return undefined;
    let isCurrent = true;
    session.workers.solver.cells(data).then(
      (cells) => isCurrent && setFetched({ file: data.file, cells }),
      (error) => session.fail(error),
    );
    return () => void (isCurrent = false);
  }, [isWanted, data?.file, data?.options, data?.sideFiles]);
  return fetched?.file === data?.file ? fetched?.cells : undefined;
}
