export const NS = {
  // RFC 6120 and 6121
  streams: 'http://etherx.jabber.org/streams',
  tls: 'urn:ietf:params:xml:ns:xmpp-tls',
  sasl: 'urn:ietf:params:xml:ns:xmpp-sasl',
  bind: 'urn:ietf:params:xml:ns:xmpp-bind',
  roster: 'jabber:iq:roster',

  forms: 'jabber:x:data', // XEP-0004
  discoInfo: 'http://jabber.org/protocol/disco#info', // XEP-0030
  discoItems: 'http://jabber.org/protocol/disco#items',
  muc: 'http://jabber.org/protocol/muc', // XEP-0045
  mucUser: 'http://jabber.org/protocol/muc#user',
  mucAdmin: 'http://jabber.org/protocol/muc#admin',
  mucOwner: 'http://jabber.org/protocol/muc#owner',
  oldBookmarks: 'storage:bookmarks', // XEP-0048
  privateStorage: 'jabber:iq:private', // XEP-0049
  paging: 'http://jabber.org/protocol/rsm', // XEP-0059
  pubsub: 'http://jabber.org/protocol/pubsub', // XEP-0060
  pubsubEvent: 'http://jabber.org/protocol/pubsub#event',
  chatStates: 'http://jabber.org/protocol/chatstates', // XEP-0085
  capabilities: 'http://jabber.org/protocol/caps', // XEP-0115
  receipts: 'urn:xmpp:receipts', // XEP-0184
  streamManagement: 'urn:xmpp:sm:3', // XEP-0198
  ping: 'urn:xmpp:ping', // XEP-0199
  delay: 'urn:xmpp:delay', // XEP-0203
  directInvitation: 'jabber:x:conference', // XEP-0249
  carbons: 'urn:xmpp:carbons:2', // XEP-0280
  forward: 'urn:xmpp:forward:0', // XEP-0297
  correction: 'urn:xmpp:message-correct:0', // XEP-0308
  archive: 'urn:xmpp:mam:2', // XEP-0313
  stanzaIds: 'urn:xmpp:sid:0', // XEP-0359
  encryption: 'urn:xmpp:eme:0', // XEP-0380
  sasl2: 'urn:xmpp:sasl:2', // XEP-0388
  bookmarks: 'urn:xmpp:bookmarks:1', // XEP-0402
} as const;
