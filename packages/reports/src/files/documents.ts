// Tables for a paper or a README, with the figures that a page shows.
import { printable } from '@valvepoint/core';
import { factText, plainText, shownIn, titleWithUnit, type Layout, type Table } from '../layout/table.js';

interface Cells {
  title: string;
  about: string;
  isFigure: boolean[];
  /** The header first. */
  rows: string[][];
}

function cellsOf({ title = '', about = '', rows, columns }: Table, escape: (text: string) => string): Cells {
  const shown = shownIn('page', columns);
  const hasTotals = shown[0].total !== undefined;
  const used = shown
    .map((column) => {
      const values = [
        ...Array.from({ length: rows }, (_, row) => column.cell(row)),
        ...(hasTotals ? [column.total] : []),
      ];
      return { column, texts: values.map((value) => plainText(value, column.style)) };
    })
    .filter(({ texts }) => texts.some(Boolean));
  const body = Array.from({ length: rows + Number(hasTotals) }, (_, row) =>
    used.map(({ texts }) => texts[row]),
  );
  return {
    title: escape(title),
    about: escape(about),
    isFigure: used.map(({ column }) => column.style !== undefined),
    rows: [used.map(({ column }) => titleWithUnit(column)), ...body].map((row) => row.map(escape)),
  };
}

/** The headline figures, what the reader should beware of, and the notes. */
function sentencesOf({ heading, facts, cautions = [], notes }: Layout): string[] {
  const stated = shownIn('terminal', facts).flatMap((fact) =>
    factText(fact) ? `${fact.title}: ${factText(fact)}` : [],
  );
  return [heading, ...stated, ...cautions, ...notes.map((note) => `Note: ${note}`)];
}

function markdownText(text: string): string {
  return printable(text).replace(/[\\`*_[\]<>|&~$#@]|^[+-](?= )|(?<=^\d+)[.)](?= )|:(?=\/\/)/g, '\\$&');
}

export function toMarkdown(layout: Layout, tables: readonly Table[]): string {
  const drawn = tables.map((table) => {
    const { title, about, isFigure, rows } = cellsOf(table, markdownText);
    const lines = [rows[0], isFigure.map((right) => (right ? '--:' : ':--')), ...rows.slice(1)];
    return `## ${title}\n\n${about && `${about}\n\n`}${lines.map((row) => `| ${row.join(' | ')} |\n`).join('')}`;
  });
  const [heading, ...sentences] = sentencesOf(layout).map(markdownText);
  return [`# ${heading}\n`, sentences.map((sentence) => `- ${sentence}\n`).join(''), ...drawn]
    .filter(Boolean)
    .join('\n');
}

const LATEX_WORDS: Record<string, string> = {
  '\\': 'textbackslash',
  '^': 'textasciicircum',
  '~': 'textasciitilde',
  '<': 'textless',
  '>': 'textgreater',
  '|': 'textbar',
};

/** A bracket or star is braced, because after the end of a row it would be taken as that command's argument. */
function latexText(text: string): string {
  return printable(text).replace(/[\\^~<>|[\]*#$%&_{}]/g, (sign) => {
    if (sign in LATEX_WORDS) return `\\${LATEX_WORDS[sign]}{}`;
    return '[]*'.includes(sign) ? `{${sign}}` : `\\${sign}`;
  });
}

/** Floats to `\input`, which need the booktabs package. */
export function toLatex(layout: Layout, tables: readonly Table[]): string {
  const drawn = tables.map((table) => {
    const { title, about, isFigure, rows } = cellsOf(table, latexText);
    const [header, ...body] = rows.map((row) => `    ${row.join(' & ')} \\\\\n`);
    return `\\begin{table}
  \\centering
  \\caption{${title}. ${about}}
  \\begin{tabular}{${isFigure.map((right) => (right ? 'r' : 'l')).join('')}}
    \\toprule
${header}    \\midrule
${body.join('')}    \\bottomrule
  \\end{tabular}
\\end{table}
`;
  });
  const comments = ['Needs the package booktabs.', ...sentencesOf(layout)].map(
    (line) => `% ${latexText(line)}\n`,
  );
  return [comments.join(''), ...drawn].join('\n');
}
