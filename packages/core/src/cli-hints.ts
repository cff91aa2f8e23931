/** How one method of a service looks as a command. Without a hint it is named after the method, and its fields are flags. */
export interface CommandHint {
  readonly name?: string;
  readonly aliases?: readonly string[];
  readonly summary?: string;
  /** The request's fields that are positional arguments, by their protobuf names. `name?` is optional, `name...` takes the rest. */
  readonly args?: readonly string[];
  /** What follows the command's name in an example. */
  readonly example?: string;
}

/** Hints by the method's name in the generated service, such as `stakeGateway`. */
export interface CliHints {
  readonly tx?: Readonly<Record<string, CommandHint>>;
  readonly query?: Readonly<Record<string, CommandHint>>;
}
