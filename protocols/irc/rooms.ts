import type { Rooms } from 'mudlark/plugin-sdk';
import type { Client } from './client.js';
import type { RoomList } from './handlers/room-list.js';
import { checkLine, formatLine, packLists } from './wire/line.js';

export function roomsOf(client: Client, roomList: RoomList): Rooms {
  return {
    join(room, password) {
      if (client.channel(room)) return;
      if (password) client.send(['JOIN', room, password]);
      else if (!addToWaitingJoin(client, room)) client.send(['JOIN', room]);
    },

    part(room, reason) {
      const key = client.key(room);
      client.send(['PART', room], reason);
      client.leaving.add(key);
      client.channel(room)?.reporter.left();
      client.channels.delete(key);
    },

    setTopic: (room, topic) => client.send(['TOPIC', room], topic),
    invite: (room, person) => client.send(['INVITE', person, room]),
    list: (filter) => roomList.fetch(filter),
  };
}

/** After a reconnect, this spares each of many channels its own turn in the flood control. */
function addToWaitingJoin(client: Client, room: string): boolean {
  checkLine(formatLine(['JOIN', room]));
  return client.queue.amendLast((line) => {
    const [longer, overflow] = /^JOIN \S+$/.test(line) ? packLists([line, room], ',') : [];
    return overflow ? undefined : longer;
  });
}
