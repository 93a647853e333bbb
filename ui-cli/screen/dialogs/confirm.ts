import { field } from '../../../plugin-sdk/index.js';
import type { ScreenContext } from '../context.js';
import { Form } from './form.js';

/** Asks yes or no on this screen alone, where a request would reach every frontend. */
export function confirm(
  screen: ScreenContext,
  title: string,
  onYes: () => void,
  description?: string,
): void {
  const form = new Form(screen, {
    kind: 'confirm',
    title,
    description,
    fields: { value: field.bool({ label: title, default: true }) },
    answer: ({ value }) => (value ? screen.attempt(onYes) : undefined),
    cancel: () => undefined,
  });
  screen.layers.open(form);
}
