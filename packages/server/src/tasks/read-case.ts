import {
  ReadCaseRequest,
  ReadCaseResponse,
  toWireCase,
  wireFile,
  wireReadOptions,
} from '@valvepoint/client/wire';
import { bundledCase } from '@valvepoint/formats';
import { refuse } from '@valvepoint/core';
import { withPaths } from './field-paths.js';
import { decodeCounted } from './read-request.js';

/** The readers take bytes and open nothing, so no name in a request can reach the server's files. */
export async function readCaseRequest(bytes: Uint8Array): Promise<Uint8Array> {
  const { file, caseName, options, asJson } = await decodeCounted({ ReadCaseRequest }, bytes);
  if (!file === (caseName === undefined)) refuse('file', 'give either a file or a case_name');
  const name = caseName ?? '';
  const source = file
    ? { ...wireFile.from(file), name: file.name || 'case' }
    : {
        name,
        value: await bundledCase(name).catch((error) => Promise.reject(withPaths(error, () => 'case_name'))),
      };
  const { readCaseDraft } = await import('@valvepoint/readers');
  const { case: draft } = await readCaseDraft(source, options && wireReadOptions.from(options));
  return ReadCaseResponse.encode(
    asJson ? { json: JSON.stringify(draft) } : { case: toWireCase(draft) },
  ).finish();
}
