import type { Context, Logger } from "@satchel-chain/core";
import { assembleChain, type ChainDefinition, defineChain, type KeepersOf } from "@satchel-chain/runtime";
import { type ApplicationKeeper, applicationModule } from "@satchel-chain/x-application";
import { type AuthKeeper, type AuthOptions, authModule, defaultAnteSteps } from "@satchel-chain/x-auth";
import { signatureWorker } from "@satchel-chain/x-auth/worker";
import { type AuthzKeeper, authzModule, defaultAuthorizationKinds } from "@satchel-chain/x-authz";
import { type BankKeeper, bankModule } from "@satchel-chain/x-bank";
import { circuitModule } from "@satchel-chain/x-circuit";
import { consensusModule } from "@satchel-chain/x-consensus";
import { crisisModule } from "@satchel-chain/x-crisis";
import { type DistributionKeeper, distributionModule } from "@satchel-chain/x-distribution";
import { evidenceModule } from "@satchel-chain/x-evidence";
import { type FeegrantKeeper, feegrantModule } from "@satchel-chain/x-feegrant";
import { type GatewayKeeper, gatewayModule } from "@satchel-chain/x-gateway";
import { genutilModule } from "@satchel-chain/x-genutil";
import { govModule } from "@satchel-chain/x-gov";
import { groupModule } from "@satchel-chain/x-group";
import type { IbcKeeper } from "@satchel-chain/x-ibc";
import { type InterchainAccountsKeeper, interchainAccountKind } from "@satchel-chain/x-interchain-accounts";
import { type MigrationKeeper, migrationModule } from "@satchel-chain/x-migration";
import { mintModule } from "@satchel-chain/x-mint";
import { paramsModule } from "@satchel-chain/x-params";
import type { PoaKeeper, PoaOptions } from "@satchel-chain/x-poa";
import { type ProofKeeper, proofModule } from "@satchel-chain/x-proof";
import { startProofWorker } from "@satchel-chain/x-proof/worker";
import { type ServiceKeeper, serviceModule } from "@satchel-chain/x-service";
import { type SessionKeeper, sessionModule } from "@satchel-chain/x-session";
import { type SharedKeeper, sharedModule } from "@satchel-chain/x-shared";
import { type SlashingKeeper, slashingModule } from "@satchel-chain/x-slashing";
import { combineHooks, type StakingKeeper, stakingModule } from "@satchel-chain/x-staking";
import { type SupplierKeeper, supplierModule } from "@satchel-chain/x-supplier";
import { type TokenLogicModule, type TokenomicsKeeper, tokenomicsModule } from "@satchel-chain/x-tokenomics";
import { type TransferKeeper, transferAuthorization } from "@satchel-chain/x-transfer";
import { type Upgrade, type UpgradeRun, upgradeModule } from "@satchel-chain/x-upgrade";
import { vestingAccountKinds, vestingModule } from "@satchel-chain/x-vesting";
import manifest from "../package.json" with { type: "json" };
import { blockedAccounts, moduleAccounts } from "./accounts.js";
import { type Customization, customize, type Named } from "./customize.js";
import { bindHostPort, ibcModules, ibcPorts } from "./ibc.js";
import { order } from "./order.js";
import { packedFieldsOf, unhandledMessages } from "./packed-fields.js";
import { withProofOfAuthority } from "./proof-of-authority.js";
import { recallFromStaking } from "./recall.js";
import { retiredContent } from "./retired-content.js";
import { pastUpgrades, unlistedModules, withPocketUpgrades } from "./upgrades.js";

/** An upgrade whose handler is given the chain's keepers too. */
export interface PocketUpgrade extends Omit<Upgrade, "handler"> {
  readonly handler?: ((ctx: Context, run: UpgradeRun & { readonly keepers: PocketKeepers }) => void) | undefined;
}

export interface PocketChainOptions<Added extends readonly Named[] = []> extends Customization<PocketKeepers, Added> {
  /** The accounts of added modules, with what each may do. One that Pocket has gets these permissions instead. */
  readonly moduleAccounts?: AuthOptions["moduleAccounts"] | undefined;
  /** The Morse accounts that may be recovered, in place of Pocket's list. Every node of a network must have the same list. */
  readonly recoveryAllowList?: readonly string[] | undefined;
  /** What turns a claim into movements of coins, in place of Pocket's. Every node of a network must have the same. */
  readonly tokenLogic?: readonly TokenLogicModule[] | undefined;
  /** The upgrades that this binary can apply beside Pocket's, the last applied one among them. */
  readonly upgrades?: readonly PocketUpgrade[] | undefined;
  /** Heights at which a scheduled upgrade is dropped. Every node of a network must skip the same ones. */
  readonly skipUpgradeHeights?: readonly (bigint | number)[] | undefined;
  /** Every so many blocks, broken invariants are logged. By default they are never checked. */
  readonly invariantCheckPeriod?: number | undefined;
  /** Proof of authority: an admin chooses the validators. The options go into a new genesis, which then decides. */
  readonly poa?: boolean | PoaOptions | undefined;
  /** Checks proofs and signatures ahead of their turn, in threads that last as long as the process. No result changes. */
  readonly workers?: { readonly logger?: Logger | undefined } | undefined;
}

export interface PocketKeepers {
  readonly auth: AuthKeeper;
  readonly bank: BankKeeper;
  readonly authz: AuthzKeeper;
  readonly feegrant: FeegrantKeeper;
  readonly staking: StakingKeeper;
  readonly distribution: DistributionKeeper;
  readonly slashing: SlashingKeeper;
  readonly shared: SharedKeeper;
  readonly service: ServiceKeeper;
  readonly gateway: GatewayKeeper;
  readonly application: ApplicationKeeper;
  readonly supplier: SupplierKeeper;
  readonly session: SessionKeeper;
  readonly proof: ProofKeeper;
  readonly tokenomics: TokenomicsKeeper;
  readonly migration: MigrationKeeper;
  readonly ibc: IbcKeeper;
  readonly transfer: TransferKeeper;
  readonly interchainaccounts: InterchainAccountsKeeper;
  readonly poa?: PoaKeeper;
}

/**
 * Pocket Network's Shannon chain.
 *
 * @example pocketChain({ modules: [blogModule()], moduleAccounts: { blog: ["burner"] } })
 */
export function pocketChain<const Added extends readonly Named[] = []>(
  options: PocketChainOptions<Added> = {},
): ChainDefinition<PocketKeepers & KeepersOf<Added>> {
  // Keepers hold no state, so a set that is wired for the occasion serves as well as the node's own.
  const upgrades = options.upgrades?.map(
    ({ handler, ...upgrade }): Upgrade => ({
      ...upgrade,
      handler: handler && ((ctx, run) => handler(ctx, { ...run, keepers: assembleChain(chain).keepers })),
    }),
  );

  const modules = [
    authModule({
      moduleAccounts: { ...moduleAccounts, ...options.moduleAccounts },
      accountKinds: [...vestingAccountKinds, interchainAccountKind],
    }),
    bankModule({ blockedModules: blockedAccounts }),
    authzModule({ kinds: [...defaultAuthorizationKinds, transferAuthorization] }),
    feegrantModule(),
    vestingModule(),
    stakingModule(),
    distributionModule(),
    mintModule(),
    slashingModule(),
    evidenceModule(),
    genutilModule(),
    govModule({ retiredContent }),
    groupModule(),
    upgradeModule({
      upgrades: withPocketUpgrades(upgrades),
      pastUpgrades,
      unlistedModules,
      skipHeights: options.skipUpgradeHeights,
    }),
    circuitModule(),
    consensusModule(),
    crisisModule({ checkPeriod: options.invariantCheckPeriod }),
    paramsModule(),
    ...ibcModules(),
    sharedModule(),
    serviceModule(),
    gatewayModule(),
    applicationModule(),
    supplierModule(),
    sessionModule(),
    proofModule({ prechecker: options.workers && startProofWorker(options.workers.logger) }),
    tokenomicsModule({ tokenLogic: options.tokenLogic }),
    migrationModule({ recoveryAllowList: options.recoveryAllowList }),
  ] as const;

  const prechecker = options.workers && signatureWorker(options.workers.logger);
  const staked: ChainDefinition<PocketKeepers> = defineChain({
    name: "pocket",
    version: manifest.version,
    addressPrefix: "pokt",
    denom: "upokt",
    modules,
    order,
    packedFields: packedFieldsOf(modules),
    unhandledMessages,
    ports: ({
      auth,
      bank,
      staking,
      distribution,
      slashing,
      shared,
      service,
      gateway,
      application,
      supplier,
      session,
      proof,
      ...others
    }) => ({
      ...ibcPorts({ auth, bank, ...others }),
      bank: { auth },
      authz: { auth },
      feegrant: { auth, bank },
      vesting: { auth, bank },
      staking: { auth, bank, hooks: combineHooks(distribution.stakingHooks, slashing.stakingHooks) },
      distribution: { auth, bank, staking },
      mint: { auth, bank, staking },
      slashing: { staking },
      evidence: { staking, slashing },
      genutil: { staking },
      gov: { auth, bank, staking, distribution },
      group: { auth },
      crisis: { bank },
      service: { bank, shared },
      gateway: { bank, shared },
      application: { bank, gateway, shared },
      supplier: { auth, bank, shared, service },
      session: { shared, application, supplier },
      proof: { auth, bank, shared, service, application, session },
      tokenomics: { bank, staking, shared, service, application, supplier, proof },
      migration: { auth, bank, shared, application, supplier },
    }),
    recall: recallFromStaking,
    afterGenesis: bindHostPort,
    ante: ({ auth, bank, feegrant, migration }) =>
      defaultAnteSteps({ auth, bank, feegrant, prechecker, waivesFee: (ctx, tx) => migration.waivesFee(ctx, tx) }),
    prepareZeroHeight(ctx, { distribution, staking, slashing }, spared) {
      distribution.prepareZeroHeight(ctx);
      staking.prepareZeroHeight(ctx, spared);
      slashing.prepareZeroHeight(ctx);
    },
  });
  const base = options.poa ? withProofOfAuthority(staked, options.poa === true ? {} : options.poa) : staked;
  const chain = customize(base, options);
  return chain;
}
