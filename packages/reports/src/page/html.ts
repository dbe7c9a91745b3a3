import { printable } from '@valvepoint/core';

/** Markup that is safe to put in a page. Anything else is escaped on its way in. */
export interface Html {
  markup: string;
}

export type Content = Html | string | number | false | undefined | readonly Content[];

export function html(parts: TemplateStringsArray, ...values: Content[]): Html {
  return { markup: parts.reduce((markup, part, index) => markup + render(values[index - 1]) + part) };
}

function render(content: Content): string {
  if (content === undefined || content === false) return '';
  if (typeof content !== 'object')
    return printable(String(content)).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return 'markup' in content ? content.markup : content.map(render).join('');
}
