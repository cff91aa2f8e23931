import { hidden, parsing, subcommand } from "@satchel-chain/cli-kit/commands";
import { mapError } from "@satchel-chain/core";
import { bytesToUtf8, fromBase64, utf8ToBytes } from "@satchel-chain/crypto";
import { type Command, Option, type Shell } from "@satchel-chain/node-kit/program";
import { formatJson } from "@satchel-chain/node-kit/terminal";
import { parseDocument, printable, readBytes, readText } from "@satchel-chain/user-files";
import { MAX_CARD_BYTES, validateMetadata } from "@satchel-chain/x-shared/rules";
import { CARDS, type CardKind } from "./schemas.js";

export const SKIP_VALIDATION = [
  "--skip-card-validation",
  "publish the bytes as they are, even if they are no card",
] as const;

/** The chain checks only a card's size. Without a `kind`, so does this. */
function checked(card: Uint8Array, file: string, kind: CardKind | undefined): Uint8Array {
  validateMetadata({ card });
  if (!kind) return card;
  mapError(
    () => parseDocument(card, { file, format: "json", verbatim: true }).validate(CARDS[kind]),
    (cause) => new Error(`${cause.message} (${SKIP_VALIDATION[0]} publishes what is not a card)`, { cause }),
  );
  mapError(
    () => JSON.parse(bytesToUtf8(card)),
    () =>
      new Error(
        `${file}: a card is published as it is, so it must be plain JSON, without comments, trailing commas or a code fence`,
      ),
  );
  return card;
}

/** A card is published in UTF-8 with plain line ends, however it was saved. Without a `kind`, its bytes are kept. */
export function readCard(file: string, kind: CardKind | undefined): Uint8Array {
  return checked(
    kind ? utf8ToBytes(readText(file).replace(/\r\n?/g, "\n")) : readBytes(file, MAX_CARD_BYTES),
    file,
    kind,
  );
}

/** Adds the flags that give a card, and returns the function that reads it. */
export function useCard(command: Command, kind: CardKind): () => Uint8Array | undefined {
  const base64 = parsing((text) => fromBase64(text.replace(/\s/g, "")));
  command
    .option("--card-file <file>", `the ${kind}'s card, as JSON`)
    .addOption(new Option("--card-base64 <card>", "the same, in base64").argParser(base64))
    .addOption(hidden("--experimental-metadata-file <file>"))
    .addOption(hidden("--experimental-metadata-base64 <card>").argParser(base64))
    .option(...SKIP_VALIDATION);
  return () => {
    const flags = command.opts();
    const sources = [
      flags.cardFile,
      flags.cardBase64,
      flags.experimentalMetadataFile,
      flags.experimentalMetadataBase64,
    ];
    const [source, another] = sources.filter((each): each is string | Uint8Array => each?.length > 0);
    if (another) throw new Error("give the card once: by --card-file or by --card-base64");
    const schema = flags.skipCardValidation ? undefined : kind;
    return typeof source === "string" ? readCard(source, schema) : source && checked(source, "--card-base64", schema);
  };
}

export function addValidateCard(group: Command, kind: CardKind, shell: Shell): void {
  subcommand(group, "validate-card <file>", {
    summary: `Check a ${kind}'s card, offline`,
    example: "card.json",
  }).action((file: string) =>
    shell.print(`valid ${kind} card: ${readCard(file, kind).length} of at most ${MAX_CARD_BYTES} bytes`),
  );
}

/** Indented, unless it is not JSON or has a number that parsing would round. */
function readable(card: Uint8Array): string {
  const text = new TextDecoder().decode(card);
  try {
    const json = JSON.parse(text);
    if (!/\d{16}/.test(text)) return formatJson(json, 2);
  } catch {}
  return printable(text.trimEnd(), { keepLines: true });
}

export function addShowCard(
  group: Command,
  kind: CardKind,
  cardOf: (id: string) => Promise<Uint8Array | undefined>,
): void {
  subcommand(group, `card <${kind}>`, {
    summary: `Print a ${kind}'s card`,
    example: kind === "service" ? "eth" : "pokt1...",
  })
    .option("--raw", "write the stored bytes exactly")
    .action(async (id: string, { raw }: { raw?: boolean }) => {
      const card = await cardOf(id);
      if (!card?.length) throw new Error(`the ${kind} ${id} has no card`);
      process.stdout.write(raw ? card : `${readable(card)}\n`);
    });
}
