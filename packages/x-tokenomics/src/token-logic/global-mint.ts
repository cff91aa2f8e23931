import { EventApplicationReimbursementRequestSchema, SettlementOpReason as Reason } from "../gen/index.js";
import { inflationOn } from "../rules/inflation.js";
import { splitAmount } from "../rules/portions.js";
import { formatUpokt } from "../rules/upokt.js";
import { payShareholders } from "./pay-shareholders.js";
import type { TokenLogicModule } from "./token-logic-module.js";

const MINT = Reason.TLM_GLOBAL_MINT_INFLATION;
const SUPPLIER = Reason.TLM_GLOBAL_MINT_SUPPLIER_SHAREHOLDER_REWARD_DISTRIBUTION;
const APPLICATION = Reason.TLM_GLOBAL_MINT_APPLICATION_REWARD_DISTRIBUTION;
const SOURCE_OWNER = Reason.TLM_GLOBAL_MINT_SOURCE_OWNER_REWARD_DISTRIBUTION;
const VALIDATORS = Reason.TLM_GLOBAL_MINT_VALIDATOR_REWARD_DISTRIBUTION;
const DAO = Reason.TLM_GLOBAL_MINT_DAO_REWARD_DISTRIBUTION;
const ESCROW = Reason.TLM_GLOBAL_MINT_REIMBURSEMENT_REQUEST_ESCROW_MODULE_TRANSFER;
const ESCROW_TO_DAO = Reason.TLM_GLOBAL_MINT_REIMBURSEMENT_REQUEST_ESCROW_DAO_TRANSFER;

/** Mints `global_inflation_per_claim` on top of the settled amount, and pays that out. */
export const globalMint: TokenLogicModule = {
  name: "global-mint",
  requires: ["reimbursement-request"],
  process(claim, ledger) {
    const { settled, params, service, application } = claim;
    const minted = inflationOn(settled, params.globalInflationPerClaim);
    if (minted === 0n) return;
    if (!params.mintAllocationPercentages) throw new Error("mint_allocation_percentages is missing");
    ledger.mint(MINT, "tokenomics", minted);

    const portions = splitAmount(minted, params.mintAllocationPercentages);
    // pocketd books this transfer under the reimbursement's reason.
    ledger.move(ESCROW, "tokenomics", "supplier", portions.supplier);
    payShareholders(claim, ledger, SUPPLIER, portions.supplier);
    ledger.pay(APPLICATION, "tokenomics", application.address, portions.application);
    ledger.pay(SOURCE_OWNER, "tokenomics", service.ownerAddress, portions.sourceOwner);
    ledger.rewardValidators(VALIDATORS, portions.proposer);
    ledger.pay(DAO, "tokenomics", params.daoRewardAddress, portions.dao);
  },
};

/**
 * Hands the DAO as much of the application's stake as `globalMint` minted, so that serving one's own application
 * earns nothing. The event is the application's receipt, with which it may ask the DAO for the money back.
 */
export const reimbursementRequest: TokenLogicModule = {
  name: "reimbursement-request",
  requires: ["global-mint"],
  process({ settled, params, sessionId, service, application, supplier }, ledger) {
    const amount = inflationOn(settled, params.globalInflationPerClaim);
    if (amount === 0n) return;
    ledger.chargeApplication(amount);
    ledger.move(ESCROW, "application", "tokenomics", amount);
    ledger.pay(ESCROW_TO_DAO, "tokenomics", params.daoRewardAddress, amount);
    ledger.emit(EventApplicationReimbursementRequestSchema, {
      applicationAddr: application.address,
      supplierOperatorAddr: supplier.operatorAddress,
      supplierOwnerAddr: supplier.ownerAddress,
      serviceId: service.id,
      sessionId,
      amount: formatUpokt(amount),
    });
  },
};
