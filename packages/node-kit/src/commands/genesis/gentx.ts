import { join, resolve } from "node:path";
import { AnySchema } from "@bufbuild/protobuf/wkt";
import { buildTx, message, privateKeySigner, signTx } from "@satchel-chain/client-kit";
import { amountOf, type Coin, type Dec, dec, fromJson, pack, parseCoin, toJson } from "@satchel-chain/core";
import { PubKeySchema } from "@satchel-chain/core/types/cosmos.crypto.ed25519";
import { TxSchema } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import { nodeId } from "@satchel-chain/engine";
import { parseDocument } from "@satchel-chain/user-files";
import { MsgCreateValidatorSchema } from "@satchel-chain/x-staking/types";
import { openDraft } from "../../genesis/draft.js";
import { stakeProblem } from "../../genesis/gentxs.js";
import { refusePocketdData, writeJson } from "../../node/home.js";
import { ensureKeys } from "../../node/identity.js";
import { type Command, ignoreFlags, parsing, refuseFlags, type Shell } from "../../program/index.js";
import { homeOf, wholeNumber } from "../shared.js";
import { useKeyring } from "./keyring.js";

type Text = "chainId" | "moniker" | "identity" | "website" | "securityContact" | "details" | "nodeId" | "pubkey";

interface Flags extends Partial<Record<Text | "note" | "fees" | "gasPrices" | "outputDocument", string>> {
  ip: string;
  p2pPort?: bigint;
  gas?: bigint;
  minSelfDelegation?: bigint;
  commissionRate?: Dec;
  commissionMaxRate?: Dec;
  commissionMaxChangeRate?: Dec;
}

function commissionOf(flags: Flags): Record<"rate" | "maxRate" | "maxChangeRate", string> {
  const {
    commissionRate: rate = dec.parse("0.1"),
    commissionMaxRate: max = dec.parse("0.2"),
    commissionMaxChangeRate: change = dec.parse("0.01"),
  } = flags;
  if (max > dec.ONE || [rate, change].some((each) => each < 0n || each > max)) {
    throw new Error("the commission's rate and change rate must be from 0 to its max rate, and that at most 1");
  }
  return { rate: dec.toField(rate), maxRate: dec.toField(max), maxChangeRate: dec.toField(change) };
}

function addFlags(command: Command): Command {
  return command
    .option("--chain-id <id>", "must be the genesis's")
    .option("--moniker <name>", "the validator's name (default: the node's)")
    .option("--identity <text>", "an identity signature, such as a Keybase id")
    .option("--website <url>", "the validator's website")
    .option("--security-contact <email>", "whom to tell of a security fault")
    .option("--details <text>", "anything more")
    .option("--commission-rate <rate>", "the share of rewards that it keeps (default: 0.1)", parsing(dec.parse))
    .option("--commission-max-rate <rate>", "the most that this may ever be (default: 0.2)", parsing(dec.parse))
    .option("--commission-max-change-rate <rate>", "its greatest rise in a day (default: 0.01)", parsing(dec.parse))
    .option("--min-self-delegation <amount>", "the least that the operator keeps staked (default: 1)", wholeNumber(1))
    .option("--pubkey <json>", "the consensus key, as `comet show-validator` prints it (default: the node's)")
    .option("--node-id <id>", "the id that peers dial (default: the node's)")
    .option("--ip <host>", "the host that peers dial", "127.0.0.1")
    .option("--p2p-port <port>", "the port that peers dial (default: 26656)", wholeNumber(1, 65_535))
    .option("--note <text>", "the memo (default: ID@IP:PORT)")
    .option("--gas <limit>", "the gas limit (default: 200000)", wholeNumber(1))
    .option("--fees <coins>", "the fee")
    .option("--gas-prices <prices>", "the fee for each unit of gas")
    .option("--output-document <file>", "where to write it (default: config/gentx/gentx-ID.json)");
}

/** Of the flags that the Cosmos SDK gives to every transaction. */
const UNUSED = [
  ...[
    "--from <key>",
    "--amount <coins>",
    "-a, --account-number <number>",
    "-s, --sequence <number>",
    "--offline",
    "-y, --yes",
  ],
  ...[
    "--node <url>",
    "-b, --broadcast-mode <mode>",
    "--gas-adjustment <factor>",
    "--sign-mode <mode>",
    "--tip <coins>",
  ],
];
const UNFIT = [
  ...["--dry-run", "--generate-only", "--aux", "--ledger", "--fee-granter <address>", "--fee-payer <address>"],
  ...["--timeout-height <height>", "--timeout-duration <duration>", "--unordered"],
];

export function defineGentx(command: Command, shell: Shell): void {
  ignoreFlags(
    command,
    shell,
    UNUSED,
    "a gentx is signed offline and directly, with the key and the amount that are its arguments",
  );
  refuseFlags(
    command,
    UNFIT,
    "a gentx is signed at once by a key of the keyring, which pays its fee, and has no timeout",
  );
  const keyring = useKeyring(command, shell);
  addFlags(command)
    .description("Sign the transaction that makes this node a validator at genesis")
    .argument("<key>", "the operator's key")
    .argument("<amount>", "its stake, such as 900000000upokt", parsing(parseCoin))
    .action(async (key: string, stake: Coin, flags: Flags) => {
      const { home, settings } = homeOf(shell);
      refusePocketdData(home);
      const definition = await shell.chain();
      const draft = openDraft(home.genesis, definition);
      const { chainId } = draft.genesis;
      if ((flags.chainId ?? chainId) !== chainId) {
        throw new Error(`--chain-id is "${flags.chainId}", but the genesis is that of "${chainId}"`);
      }
      const {
        minSelfDelegation = 1n,
        gas = 200_000n,
        p2pPort = 26_656n,
        identity,
        website,
        securityContact,
        details,
      } = flags;
      if (amountOf(stake) < minSelfDelegation) throw new Error(`the stake must be at least ${minSelfDelegation}`);
      const commission = commissionOf(flags);
      const prefix = definition.addressPrefix;
      const signer = privateKeySigner(await keyring(prefix, definition.name).privateKey(key), { prefix });
      const problem = stakeProblem(draft, signer.address, stake);
      if (problem) throw new Error(problem);

      const { validatorKey, nodeKey } = ensureKeys(home);
      const id = flags.nodeId ?? nodeId(nodeKey);
      if (!/^[\da-f]{40}$/.test(id)) throw new Error("--node-id must be 40 lower-case hex digits");
      const { account, validator } = draft.chain.addresses;
      const create = message(MsgCreateValidatorSchema, {
        description: { moniker: flags.moniker ?? settings.moniker, identity, website, securityContact, details },
        commission,
        minSelfDelegation: `${minSelfDelegation}`,
        validatorAddress: validator.fromBytes(account.toBytes(signer.address)),
        pubkey: flags.pubkey
          ? parseDocument(flags.pubkey, { file: "--pubkey" }).validate((json) => fromJson(AnySchema, json, draft.chain))
          : pack(PubKeySchema, { key: validatorKey.pubKey.sum.value }),
        value: stake,
      });
      const memo = flags.note ?? `${id}@${flags.ip}:${p2pPort}`;
      const unsigned = buildTx({ messages: [create], memo, gas, fee: flags.fees, gasPrices: flags.gasPrices });
      // At genesis every account signs with the number 0.
      const tx = await signTx(unsigned, signer, { chainId, accountNumber: 0n, sequence: 0n });
      const file = resolve(flags.outputDocument ?? join(home.root, "config", "gentx", `gentx-${id}.json`));
      writeJson(file, toJson(TxSchema, tx, draft.chain), { overwrite: false });
      process.stderr.write(`Genesis transaction written to ${JSON.stringify(file)}\n`);
    });
}
