import { Parser } from 'saxen';
import { refuse } from '../input/faults.js';

export interface XmlVisitor {
  open?(tag: string, attribute: (name: string) => string | undefined): void;
  text?(text: string): void;
  close?(tag: string): void;
}

/** Streams through a part of a workbook. Tags lose their prefixes, and no custom entity is expanded. */
export function visitXml(xml: string, visitor: XmlVisitor): void {
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  new Parser()
    .on('openTag', (name, attributes) =>
      visitor.open?.(local(name), (wanted) => {
        const all = attributes();
        // The prefix of a relationship's id is the writer's choice.
        const key = wanted === ':id' ? Object.keys(all).find((each) => each.endsWith(wanted)) : wanted;
        const value = key && all[key];
        return value && decodeEntities(value);
      }),
    )
    .on('text', (text) => visitor.text?.(decodeEntities(text)))
    .on('cdata', (text) => visitor.text?.(text))
    .on('closeTag', (name) => visitor.close?.(local(name)))
    .on('error', () => refuse('the workbook is damaged: its XML cannot be read'))
    .parse(xml.replace(/^\ufeff/, ''));
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const LAST_CODE_POINT = 0x10ffff;

/** The parser's own decoder cuts a character past U+FFFF down to 16 bits. */
function decodeEntities(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(
    /&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-f]+));/gi,
    (_, name?: string, digits?: string) => {
      if (name) return ENTITIES[name.toLowerCase()];
      const code = Number(`0${digits}`);
      return code > LAST_CODE_POINT ? '\ufffd' : String.fromCodePoint(code);
    },
  );
}

/** Excel writes a control character as `_x000D_`, and an underscore that would start such a code as `_x005F_`. */
export function unescaped(text: string): string {
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
