import type { Result } from '@valvepoint/core';
import type { DownloadKind } from './protocol.js';

const ENDINGS: Record<DownloadKind, string> = {
  case: 'case.json',
  'case workbook': 'case.xlsx',
  workbook: 'dispatch.xlsx',
  report: 'report.html',
};

export function downloadName(kind: DownloadKind, { name }: Pick<Result, 'name'>): string {
  const stem = name
    .replace(/[^\p{L}\p{N}._-]+/gu, '-')
    .replace(/^[.-]+/, '')
    .slice(0, 80);
  return `${stem || 'case'}-${ENDINGS[kind]}`;
}
