export type Rule = 'network' | 'reserve' | 'emissions' | 'storage' | 'commit';

export interface Headings {
  /** Matches the headings that mean this field. */
  firm?: string;
  /** Matches those that mean it only where no other column does. */
  loose?: string;
  /** Absent for money, fuel and bare numbers. */
  holds?: 'text' | 'power' | 'ramp' | 'hours' | 'energy';
  /** Whether a table may have several such columns. */
  repeats?: boolean;
  /** The rule that it belongs to, if it is more than a limit or a cost. */
  rule?: Rule;
}
