import type { Kind } from '../../model/entities/kinds.ts';
import type { Finding } from '../../model/findings/finding.ts';
import type { Project } from '../../model/project/project.ts';
import type { ExitStatus } from '../../platform/errors/codes.ts';
import type { Repository } from '../../platform/git/repository.ts';
import type { Overseer } from '../changes/overseer.ts';
import type { Ledger } from '../writes/ledger.ts';

/** What a front end tells a verb, beside its input. */
export interface Call {
  /** Files named in the input count from here. */
  cwd: string;
  root: string;
  /** Whether the root was named rather than found. */
  rootWasNamed?: boolean;
  actor?: string;
  principal?: string;
  dryRun?: boolean;
  /** How the answer will be drawn, so that a verb can leave out what would not be shown. */
  format?: string;
  /** Every command that the front end offers, for the verbs that describe them. */
  commands?: Readonly<Record<string, Declaration>>;
  /** The command line that starts this program, for the verbs that run it. */
  program?: readonly string[];
  /** What `-` stands for. */
  readStandardInput?: () => Promise<string>;
  onProgress?: (progress: Progress) => void;
  /** Told as each phase of a change ends. */
  onPhase?: (name: string) => void;
  /** Takes each part of an answer that has no end. */
  emit?: (part: object) => void;
  /** Asks a question of yes or no, where there is a human to ask. */
  confirm?: (question: string) => Promise<boolean>;
  signal?: AbortSignal;
  /** Lets a UI hand the terminal to a hook or a signing prompt. */
  whileCommitting?: <T>(work: () => Promise<T>) => Promise<T>;
}

/** The same, with what the dispatcher hands down from the layers that a verb cannot import. */
export interface Context extends Call {
  above: {
    /** Those who have a say in one change to this repository. */
    overseers(repository: Repository, context: Context): Promise<Overseer[]>;
    /** Runs any verb, as a front end would. */
    run(name: string, input: Readonly<Record<string, unknown>>, call: Call): Promise<Report<unknown>>;
    /** The plan with what is newer in other worktrees and on other branches. */
    everywhere(project: Project): Promise<Project>;
    /** Installs the skills and hooks in a new worktree. */
    setUp(repository: Repository): Promise<Ledger>;
    /** Only the skills, and only where git ignores them, so that the worktree stays clean. */
    equip(repository: Repository): Promise<void>;
  };
}

export interface Progress {
  label: string;
  /** With these two it is a step of a bar; without, a line to keep. */
  done?: number;
  total?: number;
  /** With these it is neither: they stand below the lines that are kept, until others replace them. */
  live?: readonly string[];
}

/** A verb's answer: plain data, which text, JSON and the UI each draw in their own way. */
export interface Report<Result> {
  result: Result;
  metadata?: Record<string, unknown>;
  findings?: Finding[];
  exit?: ExitStatus;
}

interface ParameterTypes {
  text: string;
  switch: boolean;
  /** A whole number. */
  count: number;
  /** Items separated by commas. */
  list: string[];
  /** A flag that may be repeated, or all the remaining arguments. */
  texts: string[];
  /** The name of a file, or `-`. The verb gets its content. */
  file: string;
  files: string[];
}

/** What the names for a parameter are drawn from. `status` is of the kind or id that was given before it. */
export type Completion =
  Kind | 'entity' | 'target' | 'status' | 'idea' | 'shipment' | 'path' | 'validator' | 'area' | 'view' | 'workflow';

export interface Parameter {
  help: string;
  /** By default `text`. */
  type?: keyof ParameterTypes;
  /** An argument rather than a flag. Arguments come in the order of their declaration. */
  positional?: boolean;
  required?: boolean;
  /** Any other value is refused. */
  choices?: readonly string[];
  /** Names to offer, where others are accepted too. */
  complete?: Completion | readonly string[];
  /** What help calls a flag's value. */
  value?: string;
  /** An id that may be followed by more. The verb gets them in one text, for `severalIds`. */
  several?: boolean;
  /** A text of `-` is read from standard input. */
  stdin?: boolean;
}

/** By name in camel case: `bodyFile` is the flag `--body-file`. */
export type Parameters = Readonly<Record<string, Parameter>>;

type ValueOf<P> = P extends { type: infer Type extends keyof ParameterTypes }
  ? ParameterTypes[Type]
  : P extends { choices: readonly (infer Choice)[] }
    ? Choice
    : string;

export type InputOf<P extends Parameters> = {
  [Name in keyof P as P[Name] extends { required: true } ? Name : never]: ValueOf<P[Name]>;
} & { [Name in keyof P as P[Name] extends { required: true } ? never : Name]?: ValueOf<P[Name]> };

/**
 * When an agent may make a change:
 * - `in-scope`: inside a scope that a human opened for it
 * - `with-principal`: anywhere, if it names a principal (the sweeps)
 * - `unscoped`: the same, and recorded so that `check` asks for no scope (adding an idea)
 * - `freely`: with no principal either (contract bindings and the roadmap)
 */
export type AgentRule = 'in-scope' | 'with-principal' | 'unscoped' | 'freely' | 'never';

export const GROUPS = ['Look', 'Plan', 'Ideas and links', 'Backlog', 'Team', 'Maintain', 'Automate', 'Set up'] as const;

/** What the command line, help, completion, the palette, the MCP tools and the reference all derive from. */
export interface Declaration<P extends Parameters = Parameters> {
  summary: string;
  /** More for `--help` and the reference, where the summary leaves a question open. */
  description?: string;
  group: (typeof GROUPS)[number];
  parameters: P;
  /** Whole command lines. */
  examples: readonly string[];
  /** For `--format`, the default first. Otherwise `text` and `json`. */
  formats?: readonly string[];
  /**
   * - `reads`: changes nothing
   * - `commits`: goes through the commit path, and so takes `--actor`, `--principal` and `--dry-run`
   * - `acts`: has some other effect, such as writing files or running commands
   */
  effect: 'reads' | 'commits' | 'acts';
  /** For a verb that commits. */
  agents?: AgentRule;
}

export interface Verb<P extends Parameters = Parameters, Result = unknown> extends Declaration<P> {
  execute(context: Context, input: InputOf<P>, name: string): Promise<Report<Result>>;
}

/** A verb whose input is only known at run time. */
export interface AnyVerb extends Declaration {
  execute(context: Context, input: never, name: string): Promise<Report<unknown>>;
}
