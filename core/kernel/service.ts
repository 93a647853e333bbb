import 'reflect-metadata';
import { Lifecycle, scoped } from 'tsyringe';

export { inject } from 'tsyringe';

/** Marks a class of which each hub has one instance, in its own child container. */
export function service<Instance>(): ReturnType<typeof scoped<Instance>> {
  return scoped<Instance>(Lifecycle.ContainerScoped);
}
