import { SettlementOpReason as Reason } from "../gen/index.js";
import { portionOf, splitAmount } from "../rules/portions.js";
import { payShareholders } from "./pay-shareholders.js";
import type { TokenLogicModule } from "./token-logic-module.js";

const BURN = Reason.TLM_RELAY_BURN_EQUALS_MINT_APPLICATION_STAKE_BURN;
const MINT = Reason.TLM_RELAY_BURN_EQUALS_MINT_TOKENOMICS_CLAIM_DISTRIBUTION_MINT;
const SUPPLIER = Reason.TLM_RELAY_BURN_EQUALS_MINT_SUPPLIER_SHAREHOLDER_REWARD_DISTRIBUTION;
const VALIDATORS = Reason.TLM_RELAY_BURN_EQUALS_MINT_VALIDATOR_REWARD_DISTRIBUTION;
const SOURCE_OWNER = Reason.TLM_RELAY_BURN_EQUALS_MINT_SOURCE_OWNER_REWARD_DISTRIBUTION;
const DAO = Reason.TLM_RELAY_BURN_EQUALS_MINT_DAO_REWARD_DISTRIBUTION;
const APPLICATION = Reason.TLM_RELAY_BURN_EQUALS_MINT_APPLICATION_REWARD_DISTRIBUTION;

/** Burns the settled amount from the application's stake, mints `mint_ratio` of it again, and pays that out. */
export const burnEqualsMint: TokenLogicModule = {
  name: "burn-equals-mint",
  process(claim, ledger) {
    const { settled, params, service, application } = claim;
    ledger.chargeApplication(settled);
    ledger.burn(BURN, "application", settled);

    const minted = portionOf(settled, params.mintRatio);
    if (minted === 0n) throw new Error(`${settled}upokt mints nothing at a ratio of ${params.mintRatio}`);
    if (!params.mintEqualsBurnClaimDistribution) throw new Error("mint_equals_burn_claim_distribution is missing");
    ledger.mint(MINT, "tokenomics", minted);

    const portions = splitAmount(minted, params.mintEqualsBurnClaimDistribution);
    ledger.move(SUPPLIER, "tokenomics", "supplier", portions.supplier);
    payShareholders(claim, ledger, SUPPLIER, portions.supplier);
    ledger.rewardValidators(VALIDATORS, portions.proposer);
    ledger.pay(SOURCE_OWNER, "tokenomics", service.ownerAddress, portions.sourceOwner);
    ledger.pay(DAO, "tokenomics", params.daoRewardAddress, portions.dao);
    ledger.pay(APPLICATION, "tokenomics", application.address, portions.application);
  },
};
