import { encode, make, pack, type Wiring } from "@satchel-chain/core";
import { PubKeySchema } from "@satchel-chain/core/types/cosmos.crypto.secp256k1";
import { secp256k1, sha256, signRing, utf8ToBytes } from "@satchel-chain/crypto";
import { encodeClosestProof, SumTrie } from "@satchel-chain/smt";
import { type TestAccount, testAccount, testModule } from "@satchel-chain/testkit";
import { ApplicationSchema } from "@satchel-chain/x-application/types";
import { relayRequestSignableHash, relayResponseSignableHash } from "@satchel-chain/x-service/rules";
import { type Relay, RelayMiningDifficultySchema, RelaySchema } from "@satchel-chain/x-service/types";
import { SessionHeaderSchema, SessionSchema } from "@satchel-chain/x-session/types";
import { upokt } from "@satchel-chain/x-shared/rules";
import { ParamsSchema as SharedParamsSchema } from "@satchel-chain/x-shared/types";
import { vi } from "vitest";
import { type ProofPorts, type ProofSettings, proofModule, proofParams } from "../src/index.js";
import { proofPath } from "../src/rules.js";

export const application = testAccount("application");
export const gateway = testAccount("gateway");
export const supplier = testAccount("supplier");
export const rival = testAccount("rival");
export const stranger = testAccount("stranger");

export const header = make(SessionHeaderSchema, {
  applicationAddress: application.address,
  serviceId: "anvil",
  sessionId: "abcd",
  sessionStartBlockHeight: 1n,
  sessionEndBlockHeight: 10n,
});

/** Claims from block 12 to 16, proofs from 16 to 20, and a compute unit for 1000upokt. */
const shared = make(SharedParamsSchema, {
  numBlocksPerSession: 10n,
  claimWindowOpenOffsetBlocks: 1n,
  claimWindowCloseOffsetBlocks: 4n,
  proofWindowCloseOffsetBlocks: 4n,
  computeUnitsToTokensMultiplier: 1000n,
  computeUnitCostGranularity: 1n,
});

const blockHash = (height: bigint) => sha256(utf8ToBytes(`seed ${height}`));

export function rootOf(relays: bigint, computeUnits: bigint): Uint8Array {
  const root = new DataView(new ArrayBuffer(48));
  root.setBigUint64(32, computeUnits);
  root.setBigUint64(40, relays);
  return new Uint8Array(root.buffer);
}

export interface Service {
  readonly ring?: readonly Pick<TestAccount, "publicKey">[];
  readonly signer?: TestAccount;
  readonly responder?: TestAccount;
  readonly seedHeight?: bigint;
  /** Changes each relay after it is signed. */
  readonly tamper?: (relay: Relay) => void;
}

/** Three signed relays of 7 compute units in a trie. */
export function serve(service: Service = {}) {
  const { ring = [application, gateway], signer = gateway, responder = supplier, seedHeight = 15n, tamper } = service;
  const trie = new SumTrie();
  for (const payload of ["a", "b", "c"].map(utf8ToBytes)) {
    const relay = make(RelaySchema, {
      req: { meta: { sessionHeader: { ...header }, supplierOperatorAddress: supplier.address }, payload },
      res: { meta: { sessionHeader: { ...header } }, payloadHash: sha256(payload) },
    });
    const { req, res } = relay;
    if (!req?.meta || !res?.meta) throw new Error("make dropped a field");
    const keys = ring.map(({ publicKey }) => publicKey);
    req.meta.signature = signRing(relayRequestSignableHash(req), keys, signer.privateKey);
    res.meta.supplierOperatorSignature = secp256k1.sign(relayResponseSignableHash(res), responder.privateKey);
    tamper?.(relay);
    const bytes = encode(RelaySchema, relay);
    trie.update(sha256(bytes), bytes, 7n);
  }
  const proof = encodeClosestProof(trie.proveClosest(proofPath(blockHash(seedHeight), header.sessionId)));
  return { rootHash: trie.root(), proof };
}

/** The module at `height`, with one session. Every claim needs a proof, for a fee of 10upokt. Tests may change `facts`. */
export function world(height: bigint, genesis?: unknown, settings: ProofSettings = {}) {
  const facts = {
    balance: 11n,
    computeUnits: 7n as bigint | undefined,
    targetHash: new Uint8Array(32).fill(0xff),
    application: make(ApplicationSchema, {
      address: application.address,
      delegateeGatewayAddresses: [gateway.address],
    }),
    knownKeys: [application, gateway, supplier],
  };
  const suppliers = [supplier, rival].map(({ address }) => ({ operatorAddress: address }));
  const sendToModule = vi.fn();
  const ports: Wiring<ProofPorts> = {
    auth: {
      getPubKey(_ctx, address) {
        const key = facts.knownKeys.find((account) => account.address === address)?.publicKey;
        return key && pack(PubKeySchema, make(PubKeySchema, { key }));
      },
    },
    bank: { spendable: () => [upokt(facts.balance)], sendToModule },
    shared: { getParams: () => shared, paramsAt: () => shared },
    service: {
      computeUnitsAt: () => facts.computeUnits,
      difficultyAt: () => make(RelayMiningDifficultySchema, { targetHash: facts.targetHash }),
    },
    application: {
      getApplication: (_ctx, address) => (address === facts.application.address ? facts.application : undefined),
    },
    session: {
      getSession: () => make(SessionSchema, { header, suppliers }),
      blockHash: (_ctx, at) => blockHash(at),
    },
  };
  const chain = testModule(proofModule(settings), { genesis, ports });
  if (!genesis) {
    proofParams.set(chain.ctx, { ...proofParams.defaults, proofRequestProbability: 1, proofSubmissionFee: upokt(10n) });
  }
  chain.advanceTo(height);
  return { chain, facts, sendToModule, ports: { ...ports, settings } };
}

export const from = { supplierOperatorAddress: supplier.address, sessionHeader: header };
