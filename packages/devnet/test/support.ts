import { message } from "@satchel-chain/client";
import { coin } from "@satchel-chain/core";
import { MsgSendSchema } from "@satchel-chain/x-bank/types";
import { expect, onTestFinished } from "vitest";
import { type Devnet, type DevnetOptions, startDevnet } from "../src/index.js";

/** Closed when the test ends, which also checks the chain's invariants. */
export async function devnet(options?: DevnetOptions) {
  const net = await startDevnet(options);
  onTestFinished(async () => {
    const broken = net.brokenInvariants();
    await net.close();
    expect(broken).toEqual([]);
  });
  return net;
}

/** A service at 4,200 upokt a relay, with an application and a supplier in session. */
export async function market(net: Devnet) {
  await net.addService({ id: "anvil", computeUnitsPerRelay: 100n });
  const [application, supplier] = await Promise.all([
    net.stakeApplication({ service: "anvil" }),
    net.stakeSupplier({ services: ["anvil"] }),
  ]);
  await net.mineTo("session");
  return { application, supplier };
}

export const transfer = (from: { address: string }, to: { address: string }, amount: bigint) =>
  message(MsgSendSchema, { fromAddress: from.address, toAddress: to.address, amount: [coin(amount, "upokt")] });

export const appHash = (net: Devnet) => Buffer.from(net.app.info().lastBlockAppHash).toString("hex");

export const ALWAYS_PROVE = { params: { proof: { proofRequestProbability: 1 } } };
