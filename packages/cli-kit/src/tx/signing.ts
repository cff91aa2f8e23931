import type { JsonValue } from "@bufbuild/protobuf";
import type { Any } from "@bufbuild/protobuf/wkt";
import {
  assembleMultisig,
  type MemberSignature,
  type SignerData,
  signBytesOf,
  signTx,
} from "@satchel-chain/client-kit";
import { formatCoins, make, toJson, unpack } from "@satchel-chain/core";
import { PubKeySchema } from "@satchel-chain/core/types/cosmos.crypto.secp256k1";
import { SignatureDescriptorsSchema } from "@satchel-chain/core/types/cosmos.tx.signing.v1beta1";
import { AuthInfoSchema, type Tx, TxSchema } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import { equalBytes, secp256k1 } from "@satchel-chain/crypto";
import type { Key } from "@satchel-chain/keyring";
import { type Command, ignoreFlags, refuseFlags } from "@satchel-chain/node-kit/program";
import { formatJson } from "@satchel-chain/node-kit/terminal";
import { type Document, readDocument, writeFileAtomic } from "@satchel-chain/user-files";
import { subcommand } from "../common/command.js";
import { openLines, openTxFile, readMessage, readTxFile, txToSign } from "../common/message-files.js";
import { requiredSigners } from "../common/required-signers.js";
import type { Sending } from "../common/sending.js";
import { joinTxs } from "./join.js";

interface SignFlags {
  multisig?: string;
  overwrite?: boolean;
  signatureOnly?: boolean;
  outputDocument?: string;
}

const unsigned = (tx: Tx): Tx => ({
  ...tx,
  authInfo: { ...make(AuthInfoSchema, tx.authInfo), signerInfos: [] },
  signatures: [],
});

const later = (data: SignerData, count: number): SignerData => ({ ...data, sequence: data.sequence + BigInt(count) });

/** The transaction's last signature, which is a single key's. */
function lastSignatureJson({ authInfo, signatures }: Tx, { chain }: Sending): JsonValue {
  const { publicKey, modeInfo, sequence } = authInfo?.signerInfos.at(-1) ?? {};
  const mode = modeInfo?.sum.case === "single" ? modeInfo.sum.value.mode : undefined;
  const data = { sum: { case: "single", value: { mode, signature: signatures.at(-1) } } } as const;
  return toJson(SignatureDescriptorsSchema, { signatures: [{ publicKey, data, sequence }] }, chain);
}

/** Signatures count by their place, so one out of turn would void the transaction. */
function requireTurn(tx: Tx, address: string, { chain }: Sending): string[] {
  const signers = requiredSigners(tx, chain);
  const place = signers.indexOf(address);
  if (place < 0) throw new Error(`this transaction is to be signed by ${signers.join(" and ")}, not by ${address}`);
  if (place < tx.signatures.length) throw new Error(`${address} has signed already; --overwrite drops all signatures`);
  if (place > tx.signatures.length) throw new Error(`${signers[tx.signatures.length]} must sign before ${address}`);
  return signers;
}

function requireMember(multisig: Key, publicKey: Any, who: string): void {
  if (!multisig.multisig?.publicKeys.some(({ value }) => equalBytes(value, publicKey.value))) {
    throw new Error(`${who} is not a member of the multisig "${multisig.name}"`);
  }
}

/** What the flags would put in a new transaction. A file has its own. */
const CONTENT_FLAGS = {
  fees: "--fees",
  gas: "--gas",
  gasPrices: "--gas-prices",
  feeGranter: "--fee-granter",
  feePayer: "--fee-payer",
  note: "--note",
  timeoutHeight: "--timeout-height",
  timeoutDuration: "--timeout-duration",
  unordered: "--unordered",
} as const;

function warnOfContentFlags({ authInfo }: Tx, sending: Sending): void {
  const given = Object.entries(CONTENT_FLAGS).filter(([key]) => sending.flags()[key as keyof typeof CONTENT_FLAGS]);
  if (given.length === 0) return;
  const { amount = [], gasLimit = 0n } = authInfo?.fee ?? {};
  const fee = `${amount.length > 0 ? `a fee of ${formatCoins(amount)}` : "no fee"} and ${gasLimit} gas`;
  sending.shell.warn(`${given.map(([, flag]) => flag).join(", ")}: not used. The file is signed as it is, with ${fee}`);
}

/** `ahead` counts the transactions of a batch that come before this one. */
async function sign(given: Tx, flags: SignFlags, sending: Sending, ahead = 0): Promise<JsonValue> {
  warnOfContentFlags(given, sending);
  const tx = flags.overwrite ? unsigned(given) : given;
  const signer = await sending.signer(await sending.sender());
  const account = flags.multisig ? await sending.addressOf(flags.multisig) : signer.address;
  const signers = requireTurn(tx, account, sending);
  // A member may know the multisig by its address alone.
  const multisig = flags.multisig ? await (await sending.keyring()).find(account) : undefined;
  if (multisig) requireMember(multisig, signer.publicKey, signer.address);

  if (flags.multisig && signer.signDocument) throw new Error("a multisig's members sign in the mode amino-json");
  const data = later(await sending.signerData(account), ahead);
  // A direct signature covers the list of signers, which is not complete until all have signed.
  const signMode = flags.multisig ? "amino-json" : (data.signMode ?? (signers.length > 1 ? "amino-json" : "direct"));
  const signed = await signTx(tx, signer, { ...data, signMode });
  return flags.multisig || flags.signatureOnly
    ? lastSignatureJson(signed, sending)
    : toJson(TxSchema, signed, sending.chain);
}

function readParts(document: Document, tx: Tx, multisig: Key, data: SignerData, { chain }: Sending): MemberSignature[] {
  const signBytes = signBytesOf(tx, { ...data, signMode: "amino-json" });
  return readMessage(document, SignatureDescriptorsSchema, chain.registry).signatures.map((part, index) => {
    const { publicKey } = part;
    const key = unpack(publicKey, PubKeySchema)?.key;
    const signature = part.data?.sum.case === "single" ? part.data.sum.value.signature : undefined;
    if (!publicKey || !key || !signature)
      return document.fail(["signatures", index], "expected one secp256k1 key's signature");
    requireMember(multisig, publicKey, `the signer of ${document.file}`);
    if (!secp256k1.verify(signature, signBytes, key)) {
      const covered = `chain ${data.chainId}, account number ${data.accountNumber} and sequence ${data.sequence}`;
      document.fail(["signatures", index], `it does not sign this transaction with ${covered}`);
    }
    return { publicKey, signature };
  });
}

async function multisign(
  tx: Tx,
  name: string,
  signatures: readonly Document[],
  sending: Sending,
  ahead = 0,
): Promise<Tx> {
  const key = await sending.key(name);
  if (!key.multisig) throw new Error(`"${key.name}" is not a multisig key`);
  requireTurn(tx, key.address, sending);
  const data = later(await sending.signerData(key.address), ahead);
  const parts = signatures.flatMap((each) => readParts(each, tx, key, data, sending));
  return assembleMultisig(tx, key.publicKey, data.sequence, parts);
}

export function addSigningCommands(parent: Command, sending: Sending): void {
  const { chain, shell } = sending;
  const OUTPUT_DOCUMENT = ["--output-document <file>", "write to this file instead of stdout"] as const;
  function write(lines: readonly JsonValue[], { outputDocument }: SignFlags): void {
    const text = lines.map((json) => formatJson(json)).join("\n");
    if (outputDocument) writeFileAtomic(outputDocument, `${text}\n`);
    else shell.print(text);
  }
  const withSignFlags = (command: Command): Command =>
    command
      .option("--multisig <key>", "sign as a member of this multisig, and print only the signature")
      .option("--signature-only", "print only the signature")
      .option("--overwrite", "drop the signatures that it has")
      .option(...OUTPUT_DOCUMENT);
  const readBatch = async (file: string): Promise<Tx[]> =>
    (await openLines(file)).map((line) => txToSign(line, chain, sending.shell));

  withSignFlags(
    subcommand(parent, "sign <file>", {
      summary: "Sign a transaction that --generate-only wrote",
      example: "tx.json --from alice > signed.json",
    }),
  ).action(async (file: string, flags: SignFlags) =>
    write([await sign(txToSign(await openTxFile(file), chain, sending.shell), flags, sending)], flags),
  );

  withSignFlags(
    subcommand(parent, "sign-batch <files...>", {
      summary: "Sign transactions, one on each line, with sequences that count up",
      example: "txs.json --from alice > signed.json",
    }),
  )
    .option("--append", "join all their messages, gas and fees in one transaction")
    .action(async (files: string[], flags: SignFlags & { append?: boolean }) => {
      const batch = (await Promise.all(files.map(readBatch))).flat();
      const signed: JsonValue[] = [];
      for (const tx of flags.append ? [joinTxs(batch)] : batch)
        signed.push(await sign(tx, flags, sending, signed.length));
      write(signed, flags);
    });

  const single = subcommand(parent, "multisign <file> <key> <signatures...>", {
    summary: "Join the signatures of a multisig's members",
    aliases: ["multi-sign"],
    example: "tx.json treasury alice.json bob.json > signed.json",
  })
    .option(...OUTPUT_DOCUMENT)
    .action(async (file: string, name: string, files: string[], flags: SignFlags) => {
      const signatures = files.map((each) => readDocument(each));
      write(
        [toJson(TxSchema, await multisign(await readTxFile(file, chain), name, signatures, sending), chain)],
        flags,
      );
    });
  refuseFlags(single, ["--signature-only"], "a multisig cannot be a member of another");
  ignoreFlags(single, shell, ["--skip-signature-verification"], "each signature is verified");

  const many = subcommand(parent, "multisign-batch <file> <key> <signatures...>", {
    summary: "Join what a multisig's members made with sign-batch",
    aliases: ["multi-sign-batch"],
    example: "txs.json treasury alice.json bob.json > signed.json",
  })
    .option("--no-auto-increment", "give every transaction the same sequence")
    .option(...OUTPUT_DOCUMENT)
    .action(async (file: string, name: string, files: string[], flags: SignFlags & { autoIncrement: boolean }) => {
      const [batch, members] = await Promise.all([readBatch(file), Promise.all(files.map(openLines))]);
      const odd = members.findIndex((lines) => lines.length !== batch.length);
      if (odd >= 0)
        throw new Error(`${files[odd]} has ${members[odd]?.length} signatures, for ${batch.length} transactions`);
      const signed: JsonValue[] = [];
      for (const [at, tx] of batch.entries()) {
        const signatures = members.flatMap((lines) => lines[at] ?? []);
        signed.push(
          toJson(TxSchema, await multisign(tx, name, signatures, sending, flags.autoIncrement ? at : 0), chain),
        );
      }
      write(signed, flags);
    });
  ignoreFlags(many, shell, ["--multisig <key>"], "the multisig is the second argument");
}
