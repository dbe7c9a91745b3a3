import type { Grid } from '../grid/grid.js';
import { refuse } from '../input/faults.js';
import { openArchive, type Archive } from './archive.js';
import { readSheet, type Display, type Lookups } from './sheet.js';
import { unescaped, visitXml } from './xml.js';

export interface Sheet {
  name: string;
  hidden: boolean;
  /** Parsed on first use. */
  grid(): Grid & { hiddenRows: number };
}

/**
 * Reads the sheets of an xlsx file. The ready-made readers give a blank for an error cell or a formula
 * with no stored value, and here a blank ramp means "unlimited".
 */
export function openWorkbook(bytes: Uint8Array): Sheet[] {
  const archive = openArchive(bytes);
  const main =
    relationsOf(archive, '').find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml';
  const xml = archive(main);
  if (xml === undefined) refuse('is a zip archive but not an xlsx workbook; save it as .xlsx or as CSV');
  const relations = relationsOf(archive, main);
  const part = (wanted: string): string =>
    archive(relations.find(({ type }) => type === wanted)?.path ?? `xl/${wanted}.xml`) ?? '<none/>';
  const lookups: Lookups = {
    strings: sharedStrings(part('sharedStrings')),
    displays: displays(part('styles')),
    awaitsCalculation: /fullCalcOnLoad=["'](1|true)/.test(xml),
  };
  const unread = new Map(
    relations.filter(({ type }) => type === 'worksheet').map(({ id, path }) => [id, path]),
  );
  const paths = new Set<string>();

  const sheets: Sheet[] = [];
  visitXml(xml, {
    open(tag, attribute) {
      const path = tag === 'sheet' ? unread.get(attribute(':id')) : undefined;
      if (path === undefined) return;
      if (paths.has(path.toLowerCase())) refuse('the workbook is damaged: two sheets share their cells');
      paths.add(path.toLowerCase());
      let grid: ReturnType<Sheet['grid']> | undefined;
      sheets.push({
        name: unescaped(attribute('name') ?? ''),
        hidden: /hidden/i.test(attribute('state') ?? ''),
        grid: () =>
          (grid ??= readSheet(
            archive(path) ?? refuse('the workbook is damaged: a sheet is missing'),
            lookups,
          )),
      });
    },
  });
  return sheets.length > 0 ? sheets : refuse('is not a workbook with sheets; save it as .xlsx or as CSV');
}

function relationsOf(archive: Archive, part: string): { id?: string; type?: string; path: string }[] {
  const folder = part.slice(0, part.lastIndexOf('/') + 1);
  const relations: ReturnType<typeof relationsOf> = [];
  visitXml(archive(`${folder}_rels/${part.slice(folder.length)}.rels`) ?? '<none/>', {
    open(tag, attribute) {
      const target = tag === 'Relationship' ? attribute('Target') : undefined;
      if (!target) return;
      const path = normalised(target.startsWith('/') ? target : folder + target);
      relations.push({ id: attribute('Id'), type: attribute('Type')?.split('/').at(-1), path });
    },
  });
  return relations;
}

function normalised(path: string): string {
  const steps: string[] = [];
  for (const step of path.split('/')) {
    if (step === '..') steps.pop();
    else if (step !== '.' && step !== '') steps.push(step);
  }
  return steps.join('/');
}

function sharedStrings(xml: string): string[] {
  const strings: string[] = [];
  let [current, inText, inPhonetic] = ['', false, false];
  visitXml(xml, {
    open(tag) {
      inText = tag === 't';
      inPhonetic ||= tag === 'rPh';
    },
    text(text) {
      if (inText && !inPhonetic) current += text;
    },
    close(tag) {
      inText = false;
      if (tag === 'rPh') inPhonetic = false;
      if (tag !== 'si') return;
      strings.push(unescaped(current).trim());
      current = '';
    },
  });
  return strings;
}

/** How each cell style shows a number. */
function displays(xml: string): Display[] {
  const custom = new Map<number, Display>();
  const found: Display[] = [];
  let inCellStyles = false;
  visitXml(xml, {
    open(tag, attribute) {
      if (tag === 'cellXfs') inCellStyles = true;
      const id = Number(attribute('numFmtId'));
      if (tag === 'numFmt') custom.set(id, customDisplay(attribute('formatCode') ?? ''));
      if (tag === 'xf' && inCellStyles) found.push(custom.get(id) ?? builtInDisplay(id));
    },
    close(tag) {
      if (tag === 'cellXfs') inCellStyles = false;
    },
  });
  return found;
}

function builtInDisplay(id: number): Display {
  if (id === 9 || id === 10) return 'percentage';
  const dates = [
    [14, 22],
    [27, 36],
    [45, 47],
    [50, 58],
  ];
  return dates.some(([first, last]) => id >= first && id <= last) ? 'date' : 'number';
}

function customDisplay(code: string): Display {
  const bare = code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
  if (bare.includes('%')) return 'percentage';
  return /[dmyhs]/i.test(bare) && !/[#?]|general|standard|^0/i.test(bare) ? 'date' : 'number';
}
