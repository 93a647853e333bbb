import { statSync } from 'node:fs';
import { checkValue } from '../../plugin-sdk/field-values.js';
import {
  expandPath,
  type Field,
  field,
  type Fields,
  type FieldValue,
  type Request,
  type RequestOptions,
  type Requests,
  UserError,
} from '../../plugin-sdk/index.js';
import { printable } from '../conversations/printable.js';
import type { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { SignalBus } from '../signals/signal-bus.js';

type Answer = Record<string, FieldValue>;

/** The dialogs that wait for an answer. */
@service()
export class RequestQueue {
  private readonly pending = new Set<Request>();
  private lastId = 0;

  constructor(@inject(SignalBus) private readonly signals: SignalBus) {}

  view(owner: Owner): Requests {
    const askOne = async <Value>(
      kind: Request['kind'],
      options: RequestOptions,
      value: Field,
    ): Promise<Value | undefined> => {
      const answer = await this.ask(owner, kind, options, { value });
      return answer?.value as Value | undefined;
    };

    return {
      input: (options) => {
        const { title: label, masked, multiline } = options;
        const text = field.string({ label, masked, multiline, default: options.default ?? '' });
        return askOne('input', options, text);
      },
      choice: (options) => {
        const { title: label, choices, labels } = options;
        const choice = field.choice({ label, choices, labels });
        return askOne('choice', options, { ...choice, default: options.default ?? choice.default });
      },
      confirm: async (options) => {
        const yesOrNo = field.bool({ label: options.title, default: options.default ?? false });
        return (await askOne<boolean>('confirm', options, yesOrNo)) ?? false;
      },
      file: async (options) => {
        const { title: label, kind = 'file', default: start = '' } = options;
        const validate = options.save ? undefined : (path: string) => absence(path, kind);
        const value = field.path({ label, kind, validate, default: start, required: true });
        const path = await askOne<string>('file', options, value);
        return path && expandPath(path);
      },
      fields: (options) => this.ask(owner, 'fields', options, options.fields) as Promise<never>,
      pending: () => [...this.pending],
    };
  }

  private ask(
    owner: Owner,
    kind: Request['kind'],
    { title, description, account, signal }: RequestOptions,
    fields: Fields,
  ): Promise<Answer | undefined> {
    if (signal?.aborted) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      let answer: Answer | undefined;
      const registration = owner.own('request', () => {
        signal?.removeEventListener('abort', request.cancel);
        this.pending.delete(request);
        this.signals.emit('request-closed', { request });
        resolve(answer);
      });
      const request: Request = {
        id: ++this.lastId,
        kind,
        owner: owner.id,
        title: printable(title),
        description: description && printable(description),
        account,
        fields,
        answer: (values) => {
          answer = checkAnswer(fields, values);
          registration.dispose();
        },
        cancel: () => registration.dispose(),
      };
      signal?.addEventListener('abort', request.cancel);
      this.pending.add(request);
      this.signals.emit('request-opened', { request });
    });
  }
}

function checkAnswer(fields: Fields, values: Readonly<Record<string, unknown>>): Answer {
  const stranger = Object.keys(values).find((key) => !Object.hasOwn(fields, key));
  if (stranger !== undefined) {
    throw new UserError(`There is no field ${stranger}. Use ${Object.keys(fields).join(', ')}.`);
  }
  const answer: Answer = {};
  for (const [key, declared] of Object.entries(fields)) {
    answer[key] = checkValue(declared, values[key] ?? declared.default);
  }
  return answer;
}

function absence(path: string, kind: 'file' | 'folder'): string | undefined {
  const found = statSync(expandPath(path), { throwIfNoEntry: false });
  return found?.isDirectory() === (kind === 'folder') ? undefined : `There is no ${kind} ${path}.`;
}
