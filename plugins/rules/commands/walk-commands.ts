import {
  arg,
  type Conversation,
  type Hub,
  type Origin,
  type Outcome,
  UserError,
  type WalkOptions,
} from 'mudlark/plugin-sdk';
import { parseDuration } from '../duration.js';

const PACE_OPTION = { pace: arg.word({ help: 'The time between steps, such as 500ms.' }) };

export function addWalkCommands(hub: Hub): void {
  /** The commands after a walk are meant for its end, so they must not run anywhere else. */
  const arrival = (walk: Promise<boolean>, conversation: Conversation, origin: Origin): Outcome => {
    if (hub.walks.remaining(conversation) === 0) return;
    return walk.then((hasArrived) => {
      if (!hasArrived && !origin.typed) throw new UserError('The walk was stopped before its end.');
    });
  };

  hub.commands.add({
    name: 'walk',
    summary: 'Walks a path, such as 2n3e{sw}.',
    help: '/set /core/walk has the pace and your own step letters.',
    args: { path: arg.rest() },
    options: PACE_OPTION,
    scope: 'stream',
    background: true,
    run({ args, options, conversation, origin }) {
      const steps = hub.walks.parse(args.path, conversation.account);
      return arrival(hub.walks.start(conversation, steps, paceOf(options)), conversation, origin);
    },
  });

  hub.commands.add({
    name: 'walk back',
    summary: 'Retraces the way to where the last walk began, or a number of steps.',
    args: { steps: arg.int({ optional: true }) },
    options: PACE_OPTION,
    scope: 'stream',
    background: true,
    run: ({ args, options, conversation, origin }) =>
      arrival(hub.walks.retrace(conversation, args.steps, paceOf(options)), conversation, origin),
  });

  hub.commands.add({
    name: 'walk stop',
    summary: 'Stops walking.',
    scope: 'stream',
    run({ conversation, origin, reply }) {
      const dropped = hub.walks.stop(conversation);
      if (dropped > 0) reply(`Stopped with ${dropped} of the steps to go.`);
      else if (origin.typed) reply('No walk is under way.');
    },
  });
}

function paceOf({ pace }: { pace?: string }): WalkOptions {
  return { pace: pace === undefined ? undefined : parseDuration(pace) };
}
