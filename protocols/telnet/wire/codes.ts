/** RFC 854, and RFC 885 for EOR. Each follows an IAC. */
export const Command = {
  EOR: 239,
  SE: 240,
  GA: 249,
  SB: 250,
  WILL: 251,
  WONT: 252,
  DO: 253,
  DONT: 254,
} as const;

/** "Interpret as command". As data it is doubled. */
export const IAC = 255;

export type Verb = (typeof Command)['WILL' | 'WONT' | 'DO' | 'DONT'];

export const Option = {
  BINARY: 0,
  ECHO: 1,
  SGA: 3,
  TTYPE: 24,
  EOR: 25,
  NAWS: 31,
  LINEMODE: 34,
  'NEW-ENVIRON': 39,
  CHARSET: 42,
  MSDP: 69,
  MSSP: 70,
  MCCP1: 85,
  MCCP2: 86,
  MCCP3: 87,
  MSP: 90,
  MXP: 91,
  GMCP: 201,
} as const;
