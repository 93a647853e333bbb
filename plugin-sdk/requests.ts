import type { Account } from './accounts.js';
import type { Fields, ValuesOf } from './fields.js';

export interface RequestOptions {
  readonly title: string;
  /** More to read above the question. It may have several lines. */
  readonly description?: string;
  /** The world that the question is about. */
  readonly account?: Account;
  /** Withdraws the question. */
  readonly signal?: AbortSignal;
}

/**
 * Dialogs, answered by whichever frontend is there. With none there, they wait. One that is
 * cancelled, withdrawn or outlives its owner gives `undefined`, or `false` for `confirm`.
 */
export interface Requests {
  input(
    options: RequestOptions & { default?: string; masked?: boolean; multiline?: boolean },
  ): Promise<string | undefined>;
  choice<const Choice extends string>(
    options: RequestOptions & {
      choices: readonly Choice[];
      labels?: Readonly<Record<string, string>>;
      default?: NoInfer<Choice>;
    },
  ): Promise<Choice | undefined>;
  confirm(options: RequestOptions & { default?: boolean }): Promise<boolean>;
  /** Asks for a path, and gives it in full. Unless it is to `save` to, it must exist. */
  file(
    options: RequestOptions & { default?: string; kind?: 'file' | 'folder'; save?: boolean },
  ): Promise<string | undefined>;
  fields<F extends Fields>(
    options: RequestOptions & { fields: F },
  ): Promise<ValuesOf<F> | undefined>;
  /** Everybody's unanswered requests, oldest first. */
  pending(): Request[];
}

/** A dialog as data. Each is a form: kinds other than `fields` have the one field `value`. */
export interface Request extends Omit<RequestOptions, 'signal'> {
  readonly id: number;
  readonly kind: 'input' | 'choice' | 'confirm' | 'file' | 'fields';
  /** The id of the plugin that asks. */
  readonly owner: string;
  readonly fields: Fields;
  /** Fields left out keep their defaults. A bad value throws a `UserError`, and it stays open. */
  answer(values: Readonly<Record<string, unknown>>): void;
  cancel(): void;
}
