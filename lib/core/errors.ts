/** Where in the user's input a fault lies. Lines count from 1. */
export interface Place {
  readonly file: string;
  readonly line?: number;
}

export function describePlace({ file, line }: Place): string {
  return line === undefined ? file : `${file}:${line}`;
}

/** A file, setup or option cannot be used. The message gives the place, the cause and the remedy. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    message: string,
    readonly place?: Place,
  ) {
    super(place ? `${describePlace(place)}: ${message}` : message);
  }
}

/** The input was understood, but the work gave no result that can be trusted. */
export class RunError extends Error {
  override readonly name = 'RunError';
}

/** Users' text as it may stand in a message: quoted, short and without control characters. */
export function quote(text: string): string {
  const printable = text.replace(/\p{Cc}/gu, ' ');
  return `"${printable.length > 60 ? `${printable.slice(0, 57)}...` : printable}"`;
}
