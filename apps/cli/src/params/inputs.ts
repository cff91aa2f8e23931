import type { Chain } from "@satchel-chain/cli-kit/commands";
import { openDocument, readMessage, useConnection } from "@satchel-chain/cli-kit/commands";
import { TxSchema } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import type { Command, Shell } from "@satchel-chain/node-kit/program";
import type { ParamFile, Source } from "@satchel-chain/workbench";

export interface Sources {
  /** Whether a flag or a variable names a node or a genesis. */
  isGiven(): boolean;
  open(): Promise<Source>;
}

/** Adds `--genesis` and the flags of a connection. */
export function useSource(command: Command, shell: Shell): Sources {
  const connection = useConnection(command, shell);
  command.option("--genesis <file>", "read a genesis file or an export, instead of a node");
  const namesNode = (...origins: string[]): boolean =>
    ["node", "grpcAddr"].some((key) => origins.includes(command.getOptionValueSource(key) ?? ""));
  return {
    isGiven: () => command.opts().genesis !== undefined || namesNode("cli", "env"),
    async open() {
      const { genesis } = command.opts<{ genesis?: string }>();
      if (genesis === undefined) return connection.client();
      if (namesNode("cli")) throw new Error("give a node or --genesis, not both");
      const { readGenesisText } = await import("@satchel-chain/node-kit/start");
      return { genesis: readGenesisText(genesis, shell.warn) };
    },
  };
}

/** Reads them as `tx authz exec` does, but leaves their values for the diff to judge. */
export async function readParamFiles(names: readonly string[], { registry }: Chain): Promise<ParamFile[]> {
  const files: ParamFile[] = [];
  for (const name of names) {
    const document = await openDocument(name);
    files.push({
      name: name === "-" ? "stdin" : name,
      json: document.value,
      tx: readMessage(document, TxSchema, registry),
    });
  }
  return files;
}
