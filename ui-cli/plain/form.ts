import {
  checkValue,
  formatValue,
  isMasked,
  parseValue,
  withDefaults,
} from '../../plugin-sdk/field-values.js';
import {
  messageOf,
  type Field,
  type FieldValue,
  type Hub,
  type Request,
} from '../../plugin-sdk/index.js';
import type { Printer } from './printer.js';
import { hint, problem } from './wording.js';

const END_OF_TEXT = '.';
const NOTHING = '-';

/** Asks for a request's fields one by one, and answers it after the last. */
export class Form {
  private remaining: [key: string, field: Field][] = [];
  private readonly values: Record<string, FieldValue> = {};
  private textLines: string[] = [];
  private section: string | undefined;

  constructor(
    readonly request: Request,
    private readonly hub: Hub,
    private readonly printer: Printer,
  ) {}

  get isMasked(): boolean {
    return this.field !== undefined && isMasked(this.field);
  }

  /** The words that the current field takes, if there are only a few. */
  get choices(): readonly string[] {
    const { field } = this;
    if (field?.type === 'choice' || field?.type === 'list') return field.choices ?? [];
    if (field?.type !== 'account') return [];
    const accounts = this.hub.accounts.list();
    const fitting = accounts.filter(({ protocol }) => (field.protocol ?? protocol) === protocol);
    return fitting.map(({ name }) => name);
  }

  /** What stands before the answer, such as `Port [23]: `. */
  get prompt(): string {
    const { field } = this;
    if (!field || this.textLines.length > 0) return '';
    const label = field.label.replace(/:\s*$/, '');
    const question = field.type === 'bool' ? `${label} (yes or no)` : label;
    const usual = describeDefault(field);
    return usual === '' ? `${question}: ` : `${question} [${usual}]: `;
  }

  private get field(): Field | undefined {
    return this.remaining[0]?.[1];
  }

  start(): void {
    const { title, description, account, fields, kind } = this.request;
    const opener = account ? `Question about ${account.name}` : 'Question';
    // A simple question is its own prompt, and need not be said twice.
    const heading = kind === 'fields' ? `${opener}: ${title}` : opener;
    this.printer.line(hint(`${heading} (/cancel leaves it unanswered)`));
    if (description) this.printer.line(description);
    if (kind === 'fields') {
      this.printer.line(hint(`Enter keeps the value in brackets, and ${NOTHING} empties it.`));
    }
    this.remaining = Object.entries(fields);
    this.introduceField();
  }

  take(line: string): void {
    const [key, field] = this.remaining[0] ?? [];
    if (key === undefined || !field) return;
    const text = this.gather(field, line);
    if (text === undefined) return;
    try {
      this.values[key] = this.read(field, text);
    } catch (error) {
      const isYesOrNo = this.request.kind === 'confirm';
      this.printer.line(problem(isYesOrNo ? 'Answer yes or no.' : messageOf(error)));
      return;
    }
    this.remaining.shift();
    this.introduceField();
  }

  /** Gives the whole answer, or nothing while a text of several lines goes on. */
  private gather(field: Field, line: string): string | undefined {
    if (!isMultiline(field) || (line === '' && this.textLines.length === 0)) return line;
    if (line === END_OF_TEXT) return this.textLines.splice(0).join('\n');
    this.textLines.push(line);
    return undefined;
  }

  private read(field: Field, text: string): FieldValue {
    if (text === '') return checkValue(field, field.default);
    if (text === NOTHING && this.request.kind === 'fields') return parseValue(field, '');
    const { choices } = this;
    const byNumber = (word: string): string =>
      choices.includes(word.trim()) ? word : (choices[Number(word) - 1] ?? word);
    if (choices.length === 0) return parseValue(field, text);
    if (field.type !== 'list') return parseValue(field, byNumber(text));
    return parseValue(field, text.split(',').map(byNumber).join(','));
  }

  private introduceField(): void {
    for (let { field } = this; field; { field } = this) {
      if (field.section && field.section !== this.section) this.printer.line(hint(field.section));
      this.section = field.section;
      if (field.type !== 'label') return this.explain(field);
      this.printer.line(field.label);
      this.remaining.shift();
    }
    this.submit();
  }

  private explain(field: Field): void {
    const { printer } = this;
    if (field.help) printer.line(`${field.label}: ${field.help}`);
    const labels = new Map(Object.entries((field.type === 'choice' && field.labels) || {}));
    for (const [index, choice] of this.choices.entries()) {
      printer.line(`  ${index + 1}. ${labels.get(choice) ?? choice}`);
    }
    if (field.type === 'list') printer.line('Put commas between the items.');
    if (isMultiline(field)) printer.line(`End the text with a line that is only "${END_OF_TEXT}".`);
  }

  /** The hub may know better, as of a file that is not there. Then the form is gone through again. */
  private submit(): void {
    try {
      this.request.answer(this.values);
    } catch (error) {
      this.printer.line(problem(messageOf(error)));
      this.remaining = Object.entries(withDefaults(this.request.fields, this.values));
      if (this.remaining.every(([, { type }]) => type === 'label')) this.request.cancel();
      else this.introduceField();
    }
  }
}

function isMultiline(field: Field): boolean {
  return field.type === 'string' && field.multiline === true;
}

function describeDefault(field: Field): string {
  if (field.type === 'bool') return field.default ? 'yes' : 'no';
  return formatValue(field, field.default);
}
