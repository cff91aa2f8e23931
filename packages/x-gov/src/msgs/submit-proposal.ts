import type { Any } from "@bufbuild/protobuf/wkt";
import {
  type Context,
  dec,
  formatCoins,
  fromDuration,
  type MsgHandler,
  make,
  mapError,
  pack,
  sdkErrors,
  subCoins,
  toTimestamp,
  wording,
} from "@satchel-chain/core";
import { leastInitialDeposit } from "../deposit-amounts.js";
import { addDeposit, requireAcceptedDenoms } from "../deposits.js";
import * as errors from "../errors.js";
import {
  MsgExecLegacyContentSchema,
  type MsgSubmitProposal,
  type MsgSubmitProposalResponse,
  type Params,
  ProposalSchema,
  ProposalStatus,
} from "../gen/index.js";
import { statedHeadings } from "../metadata.js";
import { govParams } from "../params.js";
import type { GovPorts } from "../ports.js";
import { govAddress } from "../proposals.js";
import { addProposal } from "../records.js";
import { GOV, proposalIds } from "../state.js";
import { countVotes, tallyResultOf } from "../tally.js";
import { depositWords } from "../wording.js";
import { requireAccount, requireAtMost, requireValidCoins } from "./checks.js";

const SUMMARY_LENGTH_FACTOR = 40;

function checkContent({ messages, metadata, title, summary }: MsgSubmitProposal): void {
  if (messages.length === 0 && metadata === "") throw errors.emptyProposal("it needs messages or metadata");
  const stated = statedHeadings(metadata);
  if (stated && (stated.title !== title || stated.summary !== summary)) {
    throw errors.invalidContent("the metadata must have the proposal's own title and summary");
  }
}

function requireInitialDeposit(params: Params, { initialDeposit, expedited }: MsgSubmitProposal): void {
  if (dec.parse(params.minInitialDepositRatio) === dec.ZERO) return;
  const least = leastInitialDeposit(params, expedited);
  // An empty deposit is too small even where the share rounds to nothing.
  if (initialDeposit.length === 0 || !subCoins(initialDeposit, least)) {
    throw wording.attach(
      errors.depositTooSmall(`a proposer must bring ${formatCoins(least) || "something"}`),
      depositWords.initial(initialDeposit, least),
    );
  }
}

/** Gives the message as the SDK stores it: encoded anew, with every field that Go always writes. */
function checkedMessage(ctx: Context, packed: Any, { auth }: GovPorts): Any {
  const { chain } = ctx;
  if (!(chain.isMessage ?? chain.handles)(packed.typeUrl)) throw errors.unroutableMessage(packed.typeUrl);
  const message = chain.decodeMessage(packed);
  mapError(
    () => chain.validate(message),
    (error) => errors.invalidMessage(error.message),
  );
  const signers = chain.signersOf(message);
  if (signers.length !== 1 || signers[0] !== auth.ensureModuleAccount(ctx, GOV)) {
    throw errors.invalidSigner(`${packed.typeUrl} must be signed by ${govAddress(ctx)} alone`);
  }
  if (message.schema.typeName === MsgExecLegacyContentSchema.typeName) {
    mapError(
      () => chain.dispatch(ctx.scratch(), message),
      (error) => (errors.noContentHandler.is(error) ? error : errors.invalidContent(error.message)),
    );
  }
  return pack(message.schema, message.message);
}

export const submitProposal: MsgHandler<MsgSubmitProposal, MsgSubmitProposalResponse, GovPorts> = {
  handle(ctx, msg, ports) {
    const { metadata, title, summary, expedited, initialDeposit } = msg;
    if (title === "") throw sdkErrors.invalidRequest("the title is empty");
    if (summary === "") throw sdkErrors.invalidRequest("the summary is empty");
    const proposer = requireAccount(ctx, "proposer", msg.proposer);
    checkContent(msg);

    const params = govParams.get(ctx);
    requireValidCoins(initialDeposit);
    requireInitialDeposit(params, msg);
    requireAcceptedDenoms(params, initialDeposit);

    const limit = ports.settings.maxMetadataLength;
    requireAtMost(limit, "metadata", metadata, errors.metadataTooLong);
    requireAtMost(limit * SUMMARY_LENGTH_FACTOR, "summary", summary, errors.summaryTooLong);
    requireAtMost(limit, "title", title, errors.metadataTooLong);
    const messages = msg.messages.map((packed) => checkedMessage(ctx, packed, ports));

    const id = proposalIds.next(ctx);
    const proposal = make(ProposalSchema, {
      ...{ id, messages, metadata, title, summary, proposer, expedited },
      status: ProposalStatus.DEPOSIT_PERIOD,
      finalTallyResult: tallyResultOf(countVotes([], [])),
      submitTime: toTimestamp(ctx.time),
      depositEndTime: toTimestamp(ctx.time + fromDuration(govParams.get(ctx).maxDepositPeriod)),
    });
    addProposal(ctx, proposal);
    ctx.emitEvent("submit_proposal", {
      proposal_id: `${id}`,
      proposal_proposer: proposer,
      // The SDK puts a comma before the first one too.
      proposal_messages: messages.map(({ typeUrl }) => `,${typeUrl}`).join(""),
    });
    if (addDeposit(ctx, id, proposer, initialDeposit, ports)) {
      ctx.emitEvent("submit_proposal", { voting_period_start: `${id}` });
    }
    return { proposalId: id };
  },
};
