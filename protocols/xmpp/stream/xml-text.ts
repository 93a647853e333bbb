import { StringDecoder } from 'node:string_decoder';
import { ConnectionError } from 'mudlark/plugin-sdk';

/** Sixteen times what servers commonly let a client send, which leaves room for a large roster. */
const MAX_STANZA_BYTES = 4 * 1024 * 1024;

const ILLEGAL_IN_XML = /[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g;

/** XML 1.0 cannot carry these even escaped, and a server answers one by hanging up. */
export function withoutIllegalCharacters(text: string): string {
  return text.replace(ILLEGAL_IN_XML, '');
}

/**
 * Turns reads into text for the parser. It holds back all after the last `>`, so that the parser
 * neither sees half a character nor copies a long text again with each read.
 */
export class XmlText {
  private readonly decoder = new StringDecoder('utf8');
  private held = '';
  private stanzaBytes = 0;

  decode(chunk: Buffer): string {
    this.stanzaBytes += chunk.length;
    if (this.stanzaBytes > MAX_STANZA_BYTES) {
      throw new ConnectionError('protocol', 'The server sent a stanza of more than 4 MiB.');
    }
    const text = this.decoder.write(chunk);
    const end = text.lastIndexOf('>') + 1;
    const ready = end > 0 ? this.held + text.slice(0, end) : '';
    this.held = end > 0 ? text.slice(end) : this.held + text;
    return ready;
  }

  stanzaEnded(): void {
    this.stanzaBytes = 0;
  }
}
