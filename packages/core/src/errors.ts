export type ErrorCode =
  /** A case, file, option or argument is wrong. */
  | 'invalid-input'
  /** The input is well formed but past a documented limit. */
  | 'limit-exceeded'
  /** The chosen algorithm cannot handle this problem. */
  | 'unsupported'
  /** A case, algorithm, run or job of that name does not exist. */
  | 'not-found'
  /** A plugin threw, broke the contract or returned a wrong answer. */
  | 'plugin-fault'
  /** A server or queue cannot be reached, or refuses the caller. */
  | 'unavailable'
  /** No room to take the work now; the same request may succeed later. */
  | 'overloaded'
  | 'cancelled'
  | 'internal';

export interface FieldIssue {
  /** Where the fault is, such as `units[3].pmax`. Empty for the input as a whole. */
  path: string;
  message: string;
}

export class ValvepointError extends Error {
  override readonly name = 'ValvepointError';
  readonly code: ErrorCode;
  readonly issues: readonly FieldIssue[];

  constructor(
    code: ErrorCode,
    message: string,
    details: { issues?: readonly FieldIssue[]; cause?: unknown } = {},
  ) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.code = code;
    this.issues = details.issues ?? [];
  }
}

/** Goes by name, because a plugin may bring its own copy of this package. */
export function isValvepointError(error: unknown): error is ValvepointError {
  return error instanceof Error && error.name === 'ValvepointError' && 'code' in error;
}

/** Whether the caller can put the error right by changing what they sent. */
export function isInputError(error: unknown): error is ValvepointError {
  const inputCodes: ErrorCode[] = ['invalid-input', 'limit-exceeded', 'unsupported', 'not-found'];
  return isValvepointError(error) && inputCodes.includes(error.code);
}

const ISSUES_SHOWN = 10;

/** One error for a list of faulty fields, with the first few spelt out in its message. */
export function fieldError(
  issues: readonly FieldIssue[],
  code: ErrorCode = 'invalid-input',
): ValvepointError {
  const shown = issues.slice(0, ISSUES_SHOWN);
  const lines = shown.map(({ path, message }) => (path ? `${path}: ${message}` : message));
  if (issues.length > shown.length) lines.push(`and ${issues.length - shown.length} more`);
  return new ValvepointError(code, lines.join('\n'), { issues: shown });
}

/** Throws `invalid-input` for one faulty field. */
export function refuse(path: string, message: string): never {
  throw fieldError([{ path, message }]);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
