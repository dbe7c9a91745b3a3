// What passes between the page and its workers.
import type { AlgorithmInfo, Case, Progress, Result } from '@valvepoint/core';
import type {
  CellEdit,
  CellPlace,
  InputFile,
  ParsedFile,
  Remedy,
  RuleOptions,
  TableOptions,
  TableReading,
} from '@valvepoint/readers';

export type Options = TableOptions & Pick<RuleOptions, 'network'>;
export type SideFiles = Partial<Record<'demand' | 'loss' | 'availability', InputFile>>;

/** What there is to choose from. */
export interface Catalogue {
  algorithms: AlgorithmInfo[];
  meanings: readonly string[];
}

/** The files, and how to read them. */
export interface Data {
  file: InputFile | ParsedFile;
  /** The file's text was pasted, so no terminal can open it. */
  isPasted?: boolean;
  edits: readonly CellEdit[];
  options: Options;
  sideFiles: SideFiles;
}

/** Figures that stand in place of the data's own. */
export interface Typed extends Pick<RuleOptions, 'reserve' | 'security'> {
  /** MW; for several periods, the peak. */
  demand?: number;
  emissionCap?: Record<string, number>;
  emissionPrice?: Record<string, number>;
}

/** All that the user has said about the case. */
export interface Input {
  data: Data;
  typed: Typed;
}

/** What the data says of each figure that can be typed. */
export type OwnFigures = Pick<Case, 'reserves'> & {
  demand?: Case['demand'];
  /** Absent without a network. */
  security?: { limitFactor?: number };
  pollutants: Map<string, { cap?: unknown; price?: number }>;
};

/** Which controls a case calls for. */
export interface Outline {
  hasDemand: boolean;
  /** The least and most MW that the fleet can give. */
  range: [least: number, most: number];
  hasReserve: boolean;
  pollutants: { name: string; unit: string; cap?: number; price?: number }[];
  /** Whether a flag decides if the file's network, or its start costs, are used. */
  offersNetwork: boolean;
  offersCommitment: boolean;
  hasReactances: boolean;
  /** The algorithms that can take it, the default first. */
  algorithms: string[];
}

export interface Refusal {
  message: string;
  places: CellPlace[];
  remedies: Remedy[];
}

/** How the input was read: it has an outline or a refusal. */
export interface Reading {
  outline?: Outline;
  refusal?: Refusal;
  table?: TableReading;
  /** Whether the command's flags can say what was typed. */
  hasFlags?: boolean;
}

export interface Solved {
  case: Case;
  result: Result;
  history: readonly Progress[];
}

/** A run's end: its report with the markup of its figures and tables, or why there is none. */
export type Outcome =
  { report: Solved; summary: string; tables: string; error?: undefined } | { error: string };

export interface Download {
  name: string;
  content: string | Uint8Array;
}

export type DownloadKind = 'case' | 'case workbook' | 'workbook' | 'report';
