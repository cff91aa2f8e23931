import { InvalidArgumentError } from "commander";

/** Makes a parser of a flag or an argument, whose faults are then reported with its name. */
export function parsing<T>(parse: (text: string) => T): (text: string) => T {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      // The message of a schema's error is JSON.
      const { issues, message = String(error) } = error as { issues?: { message: string }[]; message?: string };
      throw new InvalidArgumentError(issues?.[0]?.message ?? message);
    }
  };
}

/** For a flag that may be repeated, or hold a list with commas. */
export const commaList = (text: string, earlier: readonly string[] = []): string[] => [
  ...earlier,
  ...text.split(",").flatMap((item) => item.trim() || []),
];
