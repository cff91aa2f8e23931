type Log = (fields: object, message: string) => void;

/** The part of pino's interface that a chain uses. */
export interface Logger {
  debug: Log;
  info: Log;
  warn: Log;
  error: Log;
  child(fields: Record<string, string>): Logger;
}

const ignore: Log = () => {};

export const silentLogger: Logger = {
  debug: ignore,
  info: ignore,
  warn: ignore,
  error: ignore,
  child: () => silentLogger,
};
