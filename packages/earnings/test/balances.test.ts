import { message } from "@satchel-chain/client";
import { coin, moduleAddress } from "@satchel-chain/core";
import type { DevAccount, Devnet } from "@satchel-chain/devnet";
import { MsgSendSchema } from "@satchel-chain/x-bank/types";
import { MsgCreateClaimSchema, Query as Proofs } from "@satchel-chain/x-proof/types";
import { MsgAddServiceSchema } from "@satchel-chain/x-service/types";
import { MsgStakeSupplierSchema } from "@satchel-chain/x-supplier/types";
import fc from "fast-check";
import { expect, test } from "vitest";
import { open, serveDevnet } from "./support.js";

const SESSIONS = Number(process.env.EARNINGS_SESSIONS ?? 8);
const SEEDS = (process.env.EARNINGS_SEEDS ?? "1 2 3").trim().split(/\s+/).map(Number);
const SERVICES = ["anvil", "ollama"];

const sum = (amounts: bigint[]) => amounts.reduce((total, amount) => total + amount, 0n);

function dice(seed: number) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 1000 + 200 * SESSIONS });
  const below = (limit: number) => numbers.pop()! % limit;
  return { below, pick: <T>(items: readonly T[]) => items[below(items.length)]! };
}

async function populate(net: Devnet) {
  const { alice, bob, carol, dave, erin, validator } = net.accounts;
  await Promise.all(SERVICES.map((id) => net.addService({ id, computeUnitsPerRelay: 7n, owner: carol })));
  const applications = await Promise.all([
    net.stakeApplication({ service: "anvil", stake: 10n ** 14n }),
    net.stakeApplication({ service: "ollama", stake: 10n ** 14n }),
  ]);
  const revShare = { [alice.address]: 33, [carol.address]: 66, [applications[0].address]: 1 };
  const suppliers = await Promise.all([
    net.stakeSupplier({ services: SERVICES }),
    net.stakeSupplier({ services: SERVICES, owner: alice, revShare }),
    net.stakeSupplier({ services: SERVICES, owner: alice }),
    net.stakeSupplier({ services: SERVICES, owner: bob }),
  ]);
  await net.setParams("tokenomics", { daoRewardAddress: dave.address });
  await net.mineTo("session");
  return {
    applications,
    suppliers,
    accounts: [alice, bob, carol, dave, erin, validator, ...applications, ...suppliers],
  };
}

const supplierOf = (net: Devnet, { address }: DevAccount) =>
  net.app.keepers.supplier.getSupplier(net.app.context(), address)!;

const payer =
  (net: Devnet, { below }: ReturnType<typeof dice>) =>
  (signer: DevAccount, ...messages: ReturnType<typeof message>[]) =>
    net.client.submit({ signer, messages, gas: 2_000_000n, fee: `${1 + below(999)}upokt` });

/** Its claims for a service that it has left are discarded. */
function offering(net: Devnet, supplier: DevAccount, ids: string[]) {
  const { ownerAddress, operatorAddress, stake, services } = supplierOf(net, supplier);
  const staking = { signer: operatorAddress, ownerAddress, operatorAddress, stake };
  return message(MsgStakeSupplierSchema, {
    ...staking,
    services: ids.map((serviceId) => ({ ...services[0]!, serviceId })),
  });
}

function handover(net: Devnet, supplier: DevAccount, to: DevAccount) {
  const { ownerAddress: signer, operatorAddress } = supplierOf(net, supplier);
  return message(MsgStakeSupplierSchema, { signer, operatorAddress, ownerAddress: to.address });
}

/** Its open claims with other roots, so that no real proof holds. They fail once their window has closed. */
async function spoiledClaims(net: Devnet, { address }: DevAccount) {
  const { claims } = await net.client.query(Proofs).allClaims({});
  return claims
    .filter((claim) => claim.supplierOperatorAddress === address)
    .map(({ $typeName: _, ...claim }) =>
      message(MsgCreateClaimSchema, { ...claim, rootHash: claim.rootHash.slice().fill(0, 0, 4) }),
    );
}

function unlessUnseated(error: Error) {
  if (!error.message.includes("has no seat")) throw error;
}

/** Nothing here moves coins but fees and settlement. */
async function playBlock(net: Devnet, world: Awaited<ReturnType<typeof populate>>, random: ReturnType<typeof dice>) {
  const { below, pick } = random;
  const pay = payer(net, random);
  const [supplier, application, account] = [pick(world.suppliers), pick(world.applications), pick(world.accounts)];
  const skip = below(4) === 0 ? "proof" : undefined;
  // The first supplier's relays are real, so that its proofs pay the proof module's fee.
  const synthetic = { relays: 1 + below(pick([50, 10 ** 6, 10 ** 8])), synthetic: true } as const;
  const traffic = supplier === world.suppliers[0] ? { relays: 1 } : synthetic;
  await net.serve({ application, supplier, skip, ...traffic }).catch(unlessUnseated);

  const { ownerAddress } = supplierOf(net, supplier);
  const owner = world.accounts.find(({ address }) => address === ownerAddress)!;
  const deeds = [
    () =>
      net.setParams("tokenomics", { mintRatio: pick([1, 0.975, 0.5]), globalInflationPerClaim: pick([0, 0.1, 0.013]) }),
    () =>
      net.setParams("proof", {
        proofMissingPenalty: `${1 + below(9e6)}upokt`,
        proofSubmissionFee: `${100 + below(900)}upokt`,
      }),
    () => net.setParams("supplier", { stakingFee: `${below(3) * 777}upokt` }),
    () => net.setParams("shared", { computeUnitsToTokensMultiplier: 1_000_000 * (1 + below(50)) }),
    () => net.moveTime(below(40_000)),
    () => pay(supplier, offering(net, supplier, pick([SERVICES, SERVICES, ["anvil"]]))),
    () => pay(owner, handover(net, supplier, account)),
    () => {
      const service = { id: `s${net.height}`, name: "new", computeUnitsPerRelay: 1n, ownerAddress: account.address };
      return pay(account, message(MsgAddServiceSchema, { ownerAddress: account.address, service }));
    },
    () => {
      const tooMuch = { fromAddress: account.address, toAddress: ownerAddress, amount: [coin(10n ** 30n, "upokt")] };
      return pay(account, message(MsgSendSchema, tooMuch));
    },
    async () => {
      const again = await spoiledClaims(net, supplier);
      if (again.length > 0) await pay(supplier, ...again);
    },
  ];
  await net.submitDue();
  await deeds[below(2 * deeds.length)]?.();
  await net.mine();
}

/** Whatever the seed, a run has a claim over its budget, an invalid proof, a missing one, a discarded claim and a new owner. */
async function* playOpening(net: Devnet, world: Awaited<ReturnType<typeof populate>>, pay: ReturnType<typeof payer>) {
  const [anvil, ollama] = world.applications;
  const [real, late, greedy, leaving] = world.suppliers;
  await net.serve({ application: anvil, supplier: real, relays: 1 });
  await net.serve({ application: anvil, supplier: late, relays: 9, synthetic: true, skip: "proof" });
  await net.serve({ application: anvil, supplier: greedy, relays: 1e12, synthetic: true });
  await net.serve({ application: ollama, supplier: leaving, relays: 9, synthetic: true });
  await pay(leaving, offering(net, leaving, ["anvil"]));
  for (let isSpoiled = false; net.height < 30n; ) {
    const claims = await spoiledClaims(net, real);
    if (claims.length > 0 && !isSpoiled) await pay(real, ...claims);
    isSpoiled ||= claims.length > 0;
    await net.submitDue();
    yield await net.mine();
  }
  await pay(net.accounts.alice, handover(net, late, net.accounts.erin));
  yield await net.mine();
}

test.each(SEEDS)(
  "earnings less fees are the change in each balance, and losses the fall in each stake (seed %i)",
  async (seed) => {
    const distribution = { dao: 0.1, proposer: 0.14, supplier: 0.7, sourceOwner: 0.03, application: 0.03 };
    const tokenomics = { mintEqualsBurnClaimDistribution: distribution };
    const params = { tokenomics, proof: { proofRequestProbability: 1 } };
    const { net, node } = await serveDevnet({ params, secondsPerBlock: 2000, mining: "on-demand" });
    const world = await populate(net);
    const random = dice(seed);
    const index = open();
    const stakeOf = ({ address }: DevAccount) =>
      net.app.keepers.application.getApplication(net.app.context(), address)!.stake;
    const observe = () => ({
      height: Number(net.height),
      balances: world.accounts.map((account) => net.balanceOf(account)),
      suppliers: world.suppliers.map((supplier) => BigInt(supplierOf(net, supplier).stake!.amount)),
      applications: world.applications.map((application) => BigInt(stakeOf(application)!.amount)),
      applicationModule: net.balanceOf(moduleAddress(net.app.description.addresses, "application")),
      owners: world.suppliers.map((supplier) => supplierOf(net, supplier).ownerAddress),
    });

    const states = [observe()];
    for await (const _ of playOpening(net, world, payer(net, random))) states.push(observe());
    for (let block = 0; block < 10 * SESSIONS; block++) {
      await playBlock(net, world, random);
      states.push(observe());
      // In pieces, out of order.
      if (random.below(15) === 0) await index.sync(node, { from: Number(net.height) - random.below(30) });
    }
    await index.sync(node);
    net.client.close();

    const stretches = Array.from({ length: 12 }, () => [random.below(states.length), random.below(states.length)]);
    for (const ends of [[0, states.length - 1], ...stretches]) {
      const passed = states.slice(Math.min(...ends), Math.max(...ends) + 1);
      const [before, after] = [passed[0]!, passed.at(-1)!];
      const range = { from: before.height + 1, to: after.height };
      const totalOf = async (filter: object) =>
        (await index.report({ ...filter, ...range }, random.pick(["day", "service", "supplier"] as const))).total;

      for (const [at, { address }] of world.accounts.entries()) {
        const { paid, fees, slashed } = await totalOf({ recipient: address });
        expect(paid - fees).toBe(after.balances[at]! - before.balances[at]!);
        const falls = passed
          .slice(1)
          .flatMap(({ owners, suppliers }, step) =>
            suppliers.map((stake, which) => (owners[which] === address ? passed[step]!.suppliers[which]! - stake : 0n)),
          );
        expect([slashed, (await totalOf({ owner: address })).slashed]).toEqual([sum(falls), sum(falls)]);
      }
      for (const [at, { address }] of world.suppliers.entries()) {
        expect((await totalOf({ supplier: address })).slashed).toBe(before.suppliers[at]! - after.suppliers[at]!);
      }
      // A discarded claim lowers the stake on record, and no coin leaves the module that holds the stakes.
      const spending = await Promise.all(world.applications.map(({ address }) => totalOf({ application: address })));
      expect(sum(spending.map(({ spent }) => spent))).toBe(before.applicationModule - after.applicationModule);
      for (const [at, { spent, discardedClaims }] of spending.entries()) {
        if (discardedClaims === 0n) expect(spent).toBe(before.applications[at]! - after.applications[at]!);
      }
      const [{ claims }, all] = await Promise.all([index.claims(range, { limit: 10_000 }), totalOf({})]);
      expect(sum(claims.map(({ paid }) => paid))).toBe(all.paid);
      expect((await index.claims(range, { offset: 7, limit: 30 })).claims).toEqual(claims.slice(7, 37));
    }

    // The run had all that the property is about.
    const { total, rows } = await index.report();
    for (const name of ["settledClaims", "proofMissing", "proofInvalid", "discardedClaims", "slashed", "fees"] as const)
      expect(total[name], name).toBeGreaterThan(0n);
    expect(total.settled).toBeLessThan(total.claimed - total.expired);
    expect(rows.length).toBeGreaterThan(2);
    expect(new Set(states.map(({ owners }) => owners.join())).size).toBeGreaterThan(1);
  },
  600_000,
);
